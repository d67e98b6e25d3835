import { BYTE_LOADERS } from './bytes';
import type { STEPS } from './catalogue';
import { CLEANUP_LOADERS } from './cleanup';
import { COMPRESSION_LOADERS } from './compression';
import { PART_LOADERS } from './parts';
import { REPAIR_LOADERS } from './repair';
import type { StepLoaders } from './step-runner';
import { TEXT_LOADERS } from './text';
import { TRANSFER_LOADERS } from './transfer';

export const LOADERS: StepLoaders<typeof STEPS> = {
  ...TEXT_LOADERS,
  ...TRANSFER_LOADERS,
  ...COMPRESSION_LOADERS,
  ...BYTE_LOADERS,
  ...CLEANUP_LOADERS,
  ...REPAIR_LOADERS,
  ...PART_LOADERS,
};
