import type { Finding, FindingKind } from '@app/diagnose/finding';
import type { Verdict } from '@app/diagnose/verdict';
import type { EncodingName } from '@app/encodings/catalogue';
import type { Reply } from '@app/contract/protocol';
import type { SourceRef } from '@app/contract/requests/request';
import { messageOf } from './notices.svelte';
import { tasks } from './tasks.svelte';

/** These speak of the data as a whole, so marking their places would only paint it all. */
const UNMARKED: FindingKind[] = [
  'wrapped',
  'wrapped-value',
  'high-entropy',
  'ambiguous-encoding',
  'damaged-binary',
  'wrong-extension',
];

/** What a document is and what is wrong with it: first from samples, then from all of it. */
export class Diagnosis {
  verdict = $state.raw<Verdict | null>(null);
  /** Null until the whole document has been read. */
  inspection = $state.raw<Reply<'text.inspect'> | null>(null);
  /** Why the reading ended early. */
  interruption = $state<string | null>(null);
  /** Overrides detection. */
  chosen = $state<EncodingName | null>(null);

  readonly encoding = $derived(this.chosen ?? this.verdict?.encoding ?? null);
  readonly markedFindings = $derived(
    this.inspection?.findings.filter(({ kind }) => !UNMARKED.includes(kind)) ?? [],
  );

  private controller: AbortController | undefined;

  constructor(
    private readonly source: SourceRef,
    /** The encoding that the document is sure to be in. */
    readonly known: EncodingName | null,
    private readonly fileName?: string,
  ) {
    this.chosen = known;
  }

  /** Resolves at the first verdict, or when there will be none. */
  start(): Promise<void> {
    return new Promise((resolve) => void this.restart(resolve).then(resolve));
  }

  choose(encoding: EncodingName | null): void {
    this.chosen = encoding;
    if (this.controller) void this.restart();
  }

  async restart(onVerdict?: () => void): Promise<void> {
    this.stop();
    const { signal } = (this.controller = new AbortController());
    this.inspection = this.interruption = null;
    try {
      const onUpdate = (verdict: Verdict): void => {
        this.verdict = verdict;
        onVerdict?.();
      };
      const inspection = await tasks.run('Scanning', 'text.inspect', this.params(), { signal, onUpdate });
      if (!signal.aborted) this.verdict = this.inspection = inspection;
    } catch (error) {
      if (!signal.aborted) this.interruption = messageOf(error) ?? 'The scan was cancelled.';
    }
  }

  /** Adds the next places of a finding that has more than were listed. */
  async listMore(finding: Finding): Promise<void> {
    const listFrom = finding.places.at(-1)!.offset + 1;
    const { signal } = this.controller!;
    const { findings } = await tasks.run(
      'Scanning',
      'text.inspect',
      { ...this.params(), listFrom },
      { signal },
    );
    const more =
      findings.find(({ kind, offset }) => kind === finding.kind && offset === finding.offset)?.places ?? [];
    if (signal.aborted || !this.inspection) return;
    const extended = { ...finding, places: [...finding.places, ...more] };
    this.inspection = {
      ...this.inspection,
      findings: this.inspection.findings.map((old) => (old === finding ? extended : old)),
    };
  }

  stop(): void {
    this.controller?.abort();
  }

  private params(): { source: SourceRef; encoding?: EncodingName; name?: string } {
    return { source: this.source, encoding: this.chosen ?? undefined, name: this.fileName };
  }
}
