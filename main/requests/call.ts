import type { ByteSource } from '@app/bytes/source';
import type { Params, Progress, Reply, RequestName } from '@app/contract/protocol';
import type { SourceRef } from '@app/contract/requests/request';
import type { Application } from '../application';
import type { Editor } from '../editing/editor';
import { viewSource, type Renew, type SourceHandle } from '../files/source-handle';
import type { JobInput, JobName, JobResult } from '../jobs/contract';
import { answerRenewal, isRenewal } from '../jobs/renewal';

type Handler<Name extends RequestName> = (
  params: Params<Name>,
  call: Call,
) => undefined extends Reply<Name> ? void | Promise<void> : Reply<Name> | Promise<Reply<Name>>;

/** A handler for every request in `Specs`. */
export type Handlers<Specs> = { [Name in keyof Specs & RequestName]: Handler<Name> };

/** One running request. The documents it touches stay open until it ends. */
export class Call {
  private readonly held = new Map<number, { editor: Editor; release(): void }>();
  private readonly renew: Renew = ({ document, revision }) => this.editor(document).renew(revision);

  constructor(
    readonly application: Application,
    private readonly id: number,
    readonly signal: AbortSignal,
  ) {}

  editor(document: number): Editor {
    if (!this.held.has(document)) this.held.set(document, this.application.documents.hold(document));
    return this.held.get(document)!.editor;
  }

  handle({ document, revision, range }: SourceRef): SourceHandle {
    return { ...this.editor(document).handle(revision), range };
  }

  /** For short reads on the main thread. */
  view(source: SourceRef): ByteSource {
    return viewSource(this.handle(source), this.renew);
  }

  /** Runs a job in a worker, passing its progress and updates on to the window. */
  job<Name extends JobName>(
    name: Name,
    source: SourceRef | SourceHandle,
    input: JobInput<Name>,
  ): Promise<JobResult<Name>> {
    return this.application.jobs.run(name, 'storage' in source ? source : this.handle(source), input, {
      signal: this.signal,
      onProgress: (fraction) => this.progress({ fraction }),
      onUpdate: (update) =>
        isRenewal(update) ? void answerRenewal(update, this.renew) : this.update(update),
    });
  }

  progress(progress: Progress): void {
    if (!this.signal.aborted) this.application.window.send({ type: 'progress', call: this.id, progress });
  }

  update(update: unknown): void {
    if (!this.signal.aborted) this.application.window.send({ type: 'update', call: this.id, update });
  }

  end(): void {
    for (const { release } of this.held.values()) release();
  }
}
