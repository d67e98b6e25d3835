import type { SEARCH_REQUESTS } from '@app/contract/requests/search';
import type { Handlers } from './call';
import { copyText, saveAs } from './saving';

export const searchHandlers: Handlers<typeof SEARCH_REQUESTS> = {
  'find.all': (params, call) => call.job('search.find', params.source, params),
  'find.nearest': (params, call) => call.job('search.findNearest', params.source, params),
  'find.within': (params, call) => call.job('search.findWithin', params.source, params),
  async 'find.context'({ source, matches }, call) {
    const view = call.view(source);
    const { contextOf } = await import('@app/search/match-context');
    return Promise.all(matches.map((match) => contextOf(view, match)));
  },
  'strings.list': (params, call) => call.job('search.strings', params.source, params),
  'strings.copy': async (params, call) =>
    copyText(call, await call.job('search.stringsText', params.source, params)),
  'strings.save'(params, call) {
    const { name } = call.application.documents.info(params.source.document);
    return saveAs(call, `${name}-strings.txt`, (target) =>
      call.job('search.saveStrings', params.source, { ...params, target }),
    );
  },
  'map.passes': ({ source }, call) => call.job('map.passes', source, undefined),
  'map.histogram': ({ source }, call) => call.job('map.histogram', source, undefined),
  'compare.list': ({ source, other, from }, call) =>
    call.job('search.compare', source, { other: call.handle(other), from }),
};
