import { parse } from 'node:path';
import { fileTypeOf } from '@app/bytes/file-type';
import type { ANSWER_REQUESTS } from '@app/contract/requests/answer';
import type { Handlers } from './call';
import { saveAs } from './saving';
import { storeResult } from './storing';

const TEXT_EXTENSIONS: Record<string, string> = {
  'application/json': 'json',
  'application/rtf': 'rtf',
  'application/xml': 'xml',
  'image/svg+xml': 'svg',
  'text/csv': 'csv',
  'text/html': 'html',
  'text/plain': 'txt',
  'text/tab-separated-values': 'tsv',
};

export const answerHandlers: Handlers<typeof ANSWER_REQUESTS> = {
  async 'answer.solve'({ source, recipe, maxSize }, call) {
    const { documents } = call.application;
    const { name } = documents.info(source.document);
    const { storage, answer } = await storeResult((overflow) =>
      call.job('inspect.answer', source, { recipe, maxSize, overflow }),
    );
    return answer && { answer, document: documents.addStage(name, storage).id };
  },

  async 'answer.save'({ source, type }, call) {
    const { name } = parse(call.application.documents.info(source.document).name);
    const extension = TEXT_EXTENSIONS[type] ?? (await fileTypeOf(call.view(source)))?.extension ?? 'bin';
    return saveAs(call, `${parse(name).name}-answer.${extension}`, (target) =>
      call.job('export.saveBytes', source, target),
    );
  },
};
