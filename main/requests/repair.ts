import type { REPAIR_REQUESTS } from '@app/contract/requests/repair';
import { NO_SOURCE } from '../files/source-handle';
import type { Handlers } from './call';

export const repairHandlers: Handlers<typeof REPAIR_REQUESTS> = {
  'repair.diagnose': (params, call) => call.job('repair.diagnose', params.source, params),
  'repair.force': (params, call) => call.job('repair.force', params.source, params),
  'repair.garble': (params, call) => call.job('repair.garble', NO_SOURCE, params),
};
