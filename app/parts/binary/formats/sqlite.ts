import { countOf } from '../../../numbers';
import type { BinaryFormat } from '../format';
import { asFlags, asHex, asSigned, asText, Layout } from '../layout';

const JOURNALS = { 1: 'rollback journal', 2: 'write-ahead log' };
const HEADER = new Layout('big', {
  signature: [16, asText],
  pageSize: [2, { 1: '65536 bytes' }],
  writeVersion: [1, JOURNALS],
  readVersion: [1, JOURNALS],
  reservedPerPage: 1,
  maxPayloadFraction: 1,
  minPayloadFraction: 1,
  leafPayloadFraction: 1,
  changeCounter: 4,
  pageCount: 4,
  firstFreePage: 4,
  freePageCount: 4,
  schemaCookie: 4,
  schemaFormat: 4,
  cacheSize: [4, asSigned],
  largestRootPage: 4,
  textEncoding: [4, { 1: 'UTF-8', 2: 'UTF-16LE', 3: 'UTF-16BE' }],
  userVersion: [4, asSigned],
  incrementalVacuum: 4,
  applicationId: [4, asFlags],
  reserved: [20, asHex],
  versionValidFor: 4,
  sqliteVersion: 4,
});

export const SQLITE: BinaryFormat = {
  name: 'SQLite database',
  signature: /^SQLite format 3\0/,
  async *parts(file) {
    const [{ pageCount }, header] = await HEADER.record(file, 'header', 0);
    yield { ...header, summary: countOf(pageCount, 'page') };
  },
};
