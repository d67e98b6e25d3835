import type { ENCODING_REQUESTS } from '@app/contract/requests/encodings';
import { titleOf } from '../files/names';
import { NO_SOURCE } from '../files/source-handle';
import type { Handlers } from './call';

let isIdle = true;
let rehearsal: Promise<unknown> = Promise.resolve();

export const encodingHandlers: Handlers<typeof ENCODING_REQUESTS> = {
  async 'text.page'({ source, encoding, offset, length }, call) {
    const view = call.view(source);
    return (await import('@app/encodings/views/window')).decodeWindow(view, encoding, offset, length);
  },
  'text.character': ({ source, ...place }, call) => call.job('encodings.character', source, place),
  async 'text.inspect'({ source, ...options }, call) {
    const handle = call.handle(source);
    // Its worker has loaded much already, which a new one would have to load again.
    isIdle = false;
    await rehearsal.catch(() => {});
    return call.job('inspect.inspect', handle, options);
  },
  async 'text.prepare'(_, call) {
    // The first title loads the rules for cutting text into characters.
    await titleOf('é');
    for (let index = 0; isIdle && (await (rehearsal = call.job('inspect.rehearse', NO_SOURCE, index)));)
      index++;
  },
  'text.roundTrips': ({ source }, call) => call.job('encodings.roundTrips', source, undefined),
  'chart.cells': (params, call) => call.job('encodings.chart', NO_SOURCE, params),
  'chart.search': (params, call) => call.job('encodings.searchChart', NO_SOURCE, params),
};
