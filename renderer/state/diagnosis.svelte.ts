import type { Finding, FindingKind } from '@app/diagnose/finding';
import type { Verdict } from '@app/diagnose/verdict';
import type { EncodingName } from '@app/encodings/catalogue';
import type { Reply } from '@app/contract/protocol';
import type { Splice } from '@app/contract/requests/edits';
import type { SourceRef } from '@app/contract/requests/request';
import { messageOf } from './notices.svelte';
import { movedBy } from './ranges';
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

/** After an edit the old findings stay this long, so that a quick scan replaces them without a flicker. */
const STALE_MS = 700;

/** What a document is and what is wrong with it: first from samples, then from all of it. */
export class Diagnosis {
  verdict = $state.raw<Verdict | null>(null);
  /** Null until the whole document has been read. */
  inspection = $state.raw<Reply<'text.inspect'> | null>(null);
  /** The bytes have been edited since `inspection`, which stays a moment so that nothing flickers. */
  isStale = $state(false);
  /** Why the reading ended early. */
  interruption = $state<string | null>(null);
  /** Overrides detection. */
  chosen = $state<EncodingName | null>(null);

  readonly encoding = $derived(this.chosen ?? this.verdict?.encoding ?? null);
  markedFindings = $derived(this.inspection?.findings.filter(({ kind }) => !UNMARKED.includes(kind)) ?? []);

  private controller: AbortController | undefined;

  constructor(
    private readonly subject: () => { source: SourceRef; name?: string },
    /** The encoding that the document is sure to be in. */
    readonly known: EncodingName | null,
  ) {
    this.chosen = known;
  }

  /** Resolves at the first verdict, or when there will be none. */
  start(): Promise<void> {
    const stale = this.inspection;
    if (stale) setTimeout(() => this.inspection === stale && (this.inspection = null), STALE_MS);
    return new Promise((resolve) => void this.scan(resolve).then(resolve));
  }

  /** Keeps the marks on their bytes until the next scan. */
  follow(splice: Splice): void {
    this.stop();
    [this.isStale, this.interruption] = [true, null];
    this.markedFindings = this.markedFindings.map((finding) => ({
      ...finding,
      places: movedBy(finding.places, splice),
    }));
  }

  choose(encoding: EncodingName | null): void {
    this.chosen = encoding;
    if (this.controller) void this.restart();
  }

  restart(): Promise<void> {
    this.inspection = null;
    return this.scan();
  }

  private async scan(onVerdict?: () => void): Promise<void> {
    this.stop();
    const { signal } = (this.controller = new AbortController());
    this.interruption = null;
    try {
      const onUpdate = (verdict: Verdict): void => {
        this.verdict = verdict;
        onVerdict?.();
      };
      const inspection = await tasks.run('Scanning', 'text.inspect', this.params(), { signal, onUpdate });
      if (signal.aborted) return;
      this.verdict = this.inspection = inspection;
      this.isStale = false;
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
    return { ...this.subject(), encoding: this.chosen ?? undefined };
  }
}
