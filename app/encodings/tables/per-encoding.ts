import type { EncodingName } from '../catalogue';

/** Builds each encoding's table when it is first asked for. */
export function perEncoding<Table>(
  build: (encoding: EncodingName) => Table,
): (encoding: EncodingName) => Table {
  const tables = new Map<EncodingName, Table>();
  return (encoding) => {
    if (!tables.has(encoding)) tables.set(encoding, build(encoding));
    return tables.get(encoding)!;
  };
}
