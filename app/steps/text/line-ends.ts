import { LineEndRewriter } from '../../encodings/line-ends';
import type { StepRunner } from '../step-runner';

export const lineEnds: StepRunner<{ style: 'lf' | 'crlf' }> = {
  async *run(input, { style }) {
    const rewriter = new LineEndRewriter(style);
    for await (const text of input) yield rewriter.rewrite(text);
  },
};
