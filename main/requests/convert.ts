import { closeSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import type { ConversionResult } from '@app/encodings/convert';
import type { ConvertRequest } from '@app/encodings/convert/request';
import { isFailure, toFailure, usageError } from '@app/errors';
import type { Params } from '@app/contract/protocol';
import type { CONVERT_REQUESTS, FileResult } from '@app/contract/requests/convert';
import { withDestination } from '../files/convert-destination';
import { disk, exists, systemPath } from '../files/disk';
import { cannot, fileError } from '../files/file-errors';
import { openFile } from '../files/open-file';
import type { SourceHandle } from '../files/source-handle';
import type { Call, Handlers } from './call';
import { copyText } from './saving';

type WriteMode = Params<'convert.write'>['mode'];

interface ChosenFile {
  path: string;
  /** Its place in the folder that the results are saved in. */
  name: string;
}

/** What the user last picked for a conversion of several files. */
let chosenFiles: ChosenFile[] = [];

export function chooseForConversion(files: ChosenFile[]): string[] {
  if (files.length > 0) chosenFiles = files;
  return files.map(({ name }) => name);
}

export const convertHandlers: Handlers<typeof CONVERT_REQUESTS> = {
  'convert.plan': ({ source, request }, call) => call.job('convert.plan', source, request),

  'convert.copy': async ({ source, request }, call) =>
    copyText(call, await call.job('convert.clipboardText', source, request)),

  async 'convert.write'(params, call) {
    const path = await chooseTarget(params, call);
    if (!path) return null;
    return {
      name: basename(path),
      result: await write(call, call.handle(params.source), params.request, path, params.mode),
    };
  },

  async 'convert.chooseFiles'(_, { application }) {
    const paths = await application.dialogs.chooseFiles('Choose the files to convert');
    return chooseForConversion(paths.map((path) => ({ path, name: basename(path) })));
  },

  async 'convert.files'({ request, mode }, call) {
    const folder =
      mode === 'folder' ? await call.application.dialogs.chooseFolder('Save the converted files in') : '';
    if (folder === undefined) return false;
    const convert = (source: SourceHandle, { path, name }: ChosenFile): Promise<ConversionResult> => {
      if (mode === 'check') return call.job('convert.plan', source, request);
      if (mode === 'in-place') return write(call, source, request, path, mode);
      const target = join(folder, name);
      if (exists(target)) throw cannot('write', target, 'there is a file of that name already');
      makeFolderOf(target);
      return write(call, source, request, target, 'save');
    };
    for (const [index, file] of chosenFiles.entries())
      call.update(await resultFor(index, file.path, (source) => convert(source, file)));
    return true;
  },
};

function makeFolderOf(path: string): void {
  try {
    if (!exists(dirname(path))) disk.mkdirSync(systemPath(dirname(path)), { recursive: true });
  } catch (error) {
    throw fileError(error, 'write', path);
  }
}

async function chooseTarget(
  { source, request, mode }: Params<'convert.write'>,
  { application }: Call,
): Promise<string | undefined> {
  const document = application.documents.info(source.document);
  if (mode === 'append') return application.dialogs.chooseFile('Append to');
  if (mode === 'save') {
    const { name, ext } = parse(document.name);
    return application.dialogs.chooseTarget(
      `${name}-${request.to.length === 1 ? request.to[0] : 'converted'}${ext || '.txt'}`,
    );
  }
  if (document.path === null || source.range)
    throw usageError('Only a whole file can be converted in place.');
  return document.path;
}

function write(
  call: Call,
  source: SourceHandle,
  request: ConvertRequest,
  path: string,
  mode: WriteMode,
): Promise<ConversionResult> {
  const files = source.storage instanceof Uint8Array ? [] : [source.storage];
  return withDestination(path, mode === 'append' ? 'append' : 'replace', files, (destination) => {
    if (mode === 'in-place' && !destination.replacesSource)
      throw cannot('write', path, 'it is no longer the file that was opened');
    return call.job('convert.write', source, { request, destination });
  });
}

async function resultFor(
  index: number,
  path: string,
  convert: (source: SourceHandle) => Promise<ConversionResult>,
): Promise<FileResult> {
  try {
    const file = openFile(path);
    try {
      return { index, result: await convert({ storage: file }) };
    } finally {
      closeSync(file.fd);
    }
  } catch (error) {
    if (isFailure(error, 'cancelled')) throw error;
    return { index, error: toFailure(error).message };
  }
}
