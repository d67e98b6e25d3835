import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Test runners kill their workers, so the run itself owns the folder that scratch files go in. */
export default function setUp() {
  const root = (process.env.HEXPLAIN_TEST_ROOT = mkdtempSync(join(tmpdir(), 'hexplain-run-')));
  chmodSync(root, 0o755);
  return () => rmSync(root, { recursive: true, force: true });
}
