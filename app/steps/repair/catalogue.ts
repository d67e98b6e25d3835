import type { StepInfo } from '../step-info';

export const REPAIR_STEPS = {} as const satisfies Record<string, StepInfo>;
