export const ROW_HEIGHT = 20;

/** Turns the wheel into whole rows, keeping the remainder so that a slow touchpad still moves. */
export function wheelRows(scrollBy: (rows: number) => void): (event: WheelEvent) => void {
  let remainder = 0;
  return ({ deltaY, deltaMode }) => {
    remainder += deltaMode === WheelEvent.DOM_DELTA_PIXEL ? deltaY / ROW_HEIGHT : deltaY;
    const rows = Math.trunc(remainder);
    remainder -= rows;
    if (rows !== 0) scrollBy(rows);
  };
}
