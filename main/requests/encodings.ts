import type { ENCODING_REQUESTS } from '@app/protocol/encodings';
import type { Handlers } from './call';

export const encodingHandlers: Handlers<typeof ENCODING_REQUESTS> = {
  async 'text.page'({ source, encoding, offset, length }, call) {
    const { decodeWindow } = await import('@app/encodings/views/window');
    return decodeWindow(call.view(source), encoding, offset, length);
  },
};
