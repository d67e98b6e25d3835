import { basename, parse } from 'node:path';
import type { REVIEW_REQUESTS } from '@app/contract/requests/review';
import { writeAtomically } from '../files/atomic-write';
import type { Handlers } from './call';

export const reviewHandlers: Handlers<typeof REVIEW_REQUESTS> = {
  'review.list': (params, call) => call.job('review.list', params.source, params),

  async 'review.save'({ source, ...request }, call) {
    const { documents, dialogs } = call.application;
    const document = documents.info(source.document);
    // The name of a pasted value is its content.
    const { name, ext } = parse(document.path === null ? 'text' : document.name);
    const path = await dialogs.chooseTarget(`${name}-repaired${document.path === null ? '.txt' : ext}`);
    if (!path) return null;
    const saved = await writeAtomically(path, (target) =>
      call.job('review.save', source, { ...request, target }),
    );
    return { ...saved, name: basename(path), replacedSource: path === document.path };
  },
};
