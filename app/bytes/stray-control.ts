/** A control that text does not hold. Tab, line ends, form feed and ESC are not among them. */
export const STRAY_CONTROL = /[\0-\x08\x0e-\x1a\x1c-\x1f]/;
