import type { StepInfo } from '../step-info';

export const CLEANUP_STEPS = {} as const satisfies Record<string, StepInfo>;
