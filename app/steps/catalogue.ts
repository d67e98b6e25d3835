import { BYTE_STEPS } from './bytes/catalogue';
import { CLEANUP_STEPS } from './cleanup/catalogue';
import { COMPRESSION_STEPS } from './compression/catalogue';
import { PART_STEPS } from './parts/catalogue';
import { REPAIR_STEPS } from './repair/catalogue';
import type { StepArguments, StepInfo } from './step-info';
import { TEXT_STEPS } from './text/catalogue';
import { TRANSFER_STEPS } from './transfer/catalogue';

const CATALOGUE = {
  ...TEXT_STEPS,
  ...TRANSFER_STEPS,
  ...COMPRESSION_STEPS,
  ...BYTE_STEPS,
  ...CLEANUP_STEPS,
  ...REPAIR_STEPS,
  ...PART_STEPS,
};

export type StepName = keyof typeof CATALOGUE;

export const STEPS: Record<StepName, StepInfo> = CATALOGUE;

export const STEP_NAMES = Object.keys(STEPS) as readonly StepName[];

export interface Step {
  name: StepName;
  args: StepArguments;
}

export type Recipe = readonly Step[];
