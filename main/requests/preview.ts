import type { PREVIEW_REQUESTS } from '@app/contract/requests/preview';
import type { Handlers } from './call';

export const previewHandlers: Handlers<typeof PREVIEW_REQUESTS> = {
  'preview.layout': (params, call) => call.job('preview.layout', params.source, params),
  'preview.index': (params, call) => call.job('preview.index', params.source, params),
  'preview.check': ({ source, layout }, call) => call.job('preview.check', source, layout),
  'preview.rows': (params, call) => call.job('preview.rows', params.source, params),
  'preview.fold': (params, call) => call.job('preview.fold', params.source, params),
};
