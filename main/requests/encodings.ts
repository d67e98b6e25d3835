import type { ENCODING_REQUESTS } from '@app/contract/requests/encodings';
import { NO_SOURCE } from '../files/source-handle';
import type { Handlers } from './call';

export const encodingHandlers: Handlers<typeof ENCODING_REQUESTS> = {
  async 'text.page'({ source, encoding, offset, length }, call) {
    const view = call.view(source);
    return (await import('@app/encodings/views/window')).decodeWindow(view, encoding, offset, length);
  },
  'text.character': ({ source, ...place }, call) => call.job('encodings.character', source, place),
  'text.inspect': ({ source, ...options }, call) => call.job('inspect.inspect', source, options),
  'text.prepare': (_, call) => call.job('inspect.prepare', NO_SOURCE, undefined),
  'text.roundTrips': ({ source }, call) => call.job('encodings.roundTrips', source, undefined),
  'chart.cells': (params, call) => call.job('encodings.chart', NO_SOURCE, params),
  'chart.search': (params, call) => call.job('encodings.searchChart', NO_SOURCE, params),
};
