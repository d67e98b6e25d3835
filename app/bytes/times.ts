// Each gives `2026-12-20 13:45:00`, or null where the number is no date in the years 1 to 9999.
// Unix time and FILETIME are shown in UTC; DOS and OLE dates have no zone.

const DAY_MS = 86_400_000;
const FILETIME_EPOCH = Date.UTC(1601, 0, 1);
const OLE_EPOCH = Date.UTC(1899, 11, 30);

function timeText(milliseconds: number): string | null {
  const date = new Date(milliseconds);
  const year = date.getUTCFullYear();
  if (!(year >= 1 && year <= 9999)) return null;
  return date
    .toISOString()
    .replace('T', ' ')
    .replace(/(\.000)?Z/, '');
}

export function unixTime(seconds: number): string | null {
  return timeText(seconds * 1000);
}

export function fileTime(ticks: bigint): string | null {
  return timeText(FILETIME_EPOCH + Number(ticks / 10_000n));
}

/** The date is the high half and the time the low half, as in zip and FAT. */
export function dosDate(packed: number): string | null {
  const field = (shift: number, bits: number): number => (packed >>> shift) & (2 ** bits - 1);
  const [year, month, day] = [1980 + field(25, 7), field(21, 4) - 1, field(16, 5)];
  const [hour, minute, second] = [field(11, 5), field(5, 6), 2 * field(0, 5)];
  const date = new Date(Date.UTC(year, month, day, hour, minute, second));
  const exists = date.getUTCMonth() === month && hour < 24 && minute < 60 && second < 60;
  return exists ? timeText(date.getTime()) : null;
}

/** Days since 1899-12-30, as in Delphi's TDateTime. Before that day the fraction still counts forwards. */
export function oleDate(days: number): string | null {
  const whole = Math.trunc(days);
  return timeText(OLE_EPOCH + whole * DAY_MS + Math.round(Math.abs(days - whole) * DAY_MS));
}
