import { parse } from 'node:path';
import { fileTypeOf } from '@app/bytes/file-type';
import type { ExportOptions } from '@app/formats/export';
import { FORMATS } from '@app/formats/export-catalogue';
import { MAX_CLIPBOARD_BYTES } from '@app/limits';
import type { Params } from '@app/contract/protocol';
import type { EXPORT_REQUESTS } from '@app/contract/requests/export';
import { takeAsText, writeClipboardBytes, writeClipboardText } from '../clipboard';
import type { Handlers } from './call';
import { announceClipboardWrite, saveAs } from './saving';

function optionsOf({ source, format, wrap }: Params<'export.copy'>): ExportOptions {
  return { format, wrap, offset: source.range?.offset };
}

export const exportHandlers: Handlers<typeof EXPORT_REQUESTS> = {
  'export.preview': (params, call) => call.job('export.preview', params.source, optionsOf(params)),
  'export.measure': (params, call) => call.job('export.measure', params.source, optionsOf(params)),

  async 'export.copy'(params, call) {
    const options = optionsOf(params);
    const { size, exact, warning } = await call.job('export.clipboardSize', params.source, options);
    if (size > MAX_CLIPBOARD_BYTES) return { copied: false, size, exact };
    const literal = await call.job('export.literal', params.source, { ...options, size });
    const announced = announceClipboardWrite(call, size);
    const text = takeAsText(literal);
    await announced;
    await writeClipboardText(text);
    return { copied: true, size, warning };
  },

  'export.save'(params, call) {
    const { name } = call.application.documents.info(params.source.document);
    return saveAs(call, `${name}.${FORMATS[params.format].extension}`, (target) =>
      call.job('export.saveLiteral', params.source, { ...optionsOf(params), target }),
    );
  },

  async 'export.copyBytes'({ source }, call) {
    const { size } = call.view(source);
    if (size > MAX_CLIPBOARD_BYTES) return { copied: false, size, exact: true };
    const bytes = await call.job('export.bytes', source, undefined);
    await announceClipboardWrite(call, size);
    await writeClipboardBytes(bytes);
    return { copied: true, size, warning: null };
  },

  async 'export.saveBytes'({ source }, call) {
    const { name, ext } = parse(call.application.documents.info(source.document).name);
    const type = await fileTypeOf(call.view(source));
    const suggestion = `${name}-${source.range ? 'selection' : 'copy'}${type ? `.${type.extension}` : ext || '.bin'}`;
    return saveAs(call, suggestion, (target) => call.job('export.saveBytes', source, target));
  },

  'clipboard.writeText': ({ text }) => writeClipboardText(text),
};
