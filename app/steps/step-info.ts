/** Text travels as UTF-8, in chunks that never split a character. */
export type DataType = 'bytes' | 'text';

/** In menu order. */
export const STEP_GROUPS = [
  'Text',
  'Base64 and escapes',
  'Compression',
  'Bytes',
  'Clean up',
  'Repair',
] as const;

export type StepGroup = (typeof STEP_GROUPS)[number];

export type ParameterType =
  | { kind: 'encoding' }
  | { kind: 'number' }
  | { kind: 'text'; mayBeEmpty: boolean }
  | { kind: 'choice'; choices: readonly string[] };

export type Parameter = ParameterType & {
  /** Its key in a step's `args`; in capitals, its name in help. */
  name: string;
  label: string;
  /** Makes it optional. An empty default means "not given". */
  default?: string;
};

/** A value for every parameter, by name, in its one canonical spelling. */
export type StepArguments = Readonly<Record<string, string>>;

/** What can be known about a step without loading its code. */
export interface StepInfo {
  label: string;
  summary: string;
  group: StepGroup;
  input: DataType;
  output: DataType;
  parameters: readonly Parameter[];
  /** The step that undoes this one. Arguments it leaves out take their defaults. */
  inverse?(args: StepArguments): { name: string; args?: StepArguments } | null;
  /** Arguments that let the step carry on where the data would stop it. */
  fallback?: { label: string; args: StepArguments };
}
