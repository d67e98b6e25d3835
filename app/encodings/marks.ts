// Negative values that stand in for a code point.

/** Bytes that mean nothing in the encoding. */
export const INVALID = -1;
/** The start of a character that the data ends in. */
export const TRUNCATED = -2;
/** Bytes that only change how the following ones are read. */
export const ESCAPE = -3;
