// What the card says in words.
import type { Answer, Remark } from '@app/diagnose/answer';
import type { Done } from '@app/diagnose/solve';
import type { Verdict } from '@app/diagnose/verdict';
import { labelOf } from '@app/encodings/catalogue';
import { describeSize } from '@app/numbers';
import { TONES } from '../inspector/tones';
import type { Tone } from '../state/notices.svelte';

const GRAVITY: Tone[] = ['bad', 'warn', 'info'];

export interface Account {
  tone: Tone;
  sentence: string;
  /** The remark that the sentence is, where nothing was done. */
  subject: Remark | null;
  /** About the result, gravest first. */
  remarks: Remark[];
}

/** `CSV text in UTF-8, 1.2 KB` */
export function describeData({
  typeName,
  encoding,
  size,
}: Pick<Verdict, 'typeName' | 'encoding' | 'size'>): string {
  return `${typeName}${encoding ? ` in ${labelOf(encoding)}` : ''}, ${describeSize(size)}`;
}

export function accountOf(answer: Answer): Account {
  const { done, damage, readings, size } = answer;
  const gravityOf = ({ kind, safety }: Remark): number =>
    readings.length > 0 && (kind === 'ambiguous-encoding' || safety === 'guess')
      ? -1
      : GRAVITY.indexOf(TONES[kind]);
  const left = answer.left.toSorted((one, other) => gravityOf(one) - gravityOf(other));
  const remarks = damage ? [damage, ...left] : left;
  if (done.length > 0) {
    const isPlain = remarks.length === 0 && done.every(({ safety }) => safety === 'exact');
    // The layers end in "then UTF-16LE text", so the encoding need not be named again.
    const told = done.filter(({ kind }, index) => kind !== null || done[index - 1]?.kind !== 'wrapped');
    const sentence = told.map(withoutGlimpse).join('\n');
    return { tone: isPlain ? 'good' : 'info', sentence, subject: null, remarks };
  }
  const [subject] = remarks;
  if (subject)
    return {
      tone: damage ? 'bad' : TONES[subject.kind],
      sentence: subject.message,
      subject,
      remarks: remarks.slice(1),
    };
  const sentence = size === 0 ? 'It is empty.' : `${describeData(answer)}. Nothing was found wrong.`;
  return { tone: 'good', sentence, subject: null, remarks };
}

/** The start of the content follows a colon, and the card shows the result itself. */
function withoutGlimpse({ kind, message }: Done): string {
  return kind === 'wrapped' ? message.replace(/: .*/s, '.') : message;
}
