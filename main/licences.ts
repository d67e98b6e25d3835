import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { LicenceNotice } from '@app/contract/requests/session';

const RUNTIME: LicenceNotice = {
  name: 'Electron, with Chromium and Node.js',
  version: process.versions.electron,
  identifier: 'MIT and others',
  text: 'Their licences are in LICENSE.electron.txt and LICENSES.chromium.html, in the folder of the application.',
};

/** The runtime, the libraries that the build bundled, and the sources of the language models. */
export async function licenceNotices(builtFolder: string): Promise<LicenceNotice[]> {
  const read = async (part: string): Promise<LicenceNotice[]> =>
    JSON.parse(await readFile(join(builtFolder, part, 'notices.json'), 'utf8')) as LicenceNotice[];
  const { default: modelSources } = await import('@app/judge/notices.generated.json');
  const all = [...(await read('main')), ...(await read('renderer')), ...modelSources];
  const distinct = new Map(all.map((notice) => [notice.name, notice]));
  return [RUNTIME, ...[...distinct.values()].sort((a, b) => a.name.localeCompare(b.name))];
}
