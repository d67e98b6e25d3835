import { groupDigits, MIB } from '../../numbers';

/** Where much software stops, in bytes or in characters. */
const LIMITS: Record<number, string> = {
  255: 'a TINYBLOB column or a short string',
  256: "sqlcmd's default column width",
  2000: "Oracle's RAW type",
  4000: "nvarchar(4000) and Oracle's VARCHAR2",
  4096: 'a common buffer',
  8000: "SQL Server's varbinary and varchar without (max)",
  8192: "a common buffer, and of SQL Server Management Studio's text results",
  32_767: 'an Excel cell and a PL/SQL variable',
  43_679: "a copy from SQL Server Management Studio's grid",
  65_535: "MySQL's BLOB and TEXT, and of SQL Server Management Studio's grid",
  65_536: 'a 64 KiB buffer',
  [16 * MIB - 1]: "MySQL's MEDIUMBLOB",
  [2 ** 31 - 1]: 'a signed 32-bit size',
  [2 ** 32 - 1]: 'a file on a FAT32 disk',
};

/** The sizes that so many characters leave, in each way of writing bytes. */
const SPELLINGS: readonly (readonly [string, (characters: number) => number[]])[] = [
  ['hex', (characters) => [Math.floor(characters / 2), Math.floor(characters / 2) - 1]],
  ['base64', (characters) => [Math.floor((characters * 3) / 4), 3 * Math.floor(characters / 4)]],
];
/** Below this, too many sizes would be some limit in some spelling. */
const MIN_SPELLED = 4000;

/** A sentence on what may have cut a file at this size, or nothing. */
export function likelyCause(size: number, unit: 'bytes' | 'characters' = 'bytes'): string {
  if (LIMITS[size]) return `A likely cause: ${groupDigits(size)} ${unit} is the limit of ${LIMITS[size]}.`;
  if (unit === 'characters') return '';
  if (size % MIB === 0) return `It stops at exactly ${size / MIB} MiB, so a limit on size is a likely cause.`;
  for (const [spelling, sizesAt] of SPELLINGS) {
    const limit = Object.keys(LIMITS)
      .map(Number)
      .find((characters) => characters >= MIN_SPELLED && sizesAt(characters).includes(size));
    if (limit)
      return `A likely cause: as ${spelling} it would fill ${groupDigits(limit)} characters, the limit of ${LIMITS[limit]}.`;
  }
  return '';
}
