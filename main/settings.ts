import { mkdirSync, readFileSync, renameSync } from 'node:fs';
import { dirname } from 'node:path';
import * as v from 'valibot';
import { toFailure } from '@app/errors';
import { preferencesSchema } from '@app/contract/preferences';
import { bookmark } from '@app/contract/requests/edits';
import { savedRecipe } from '@app/contract/requests/recipes';
import { writeAtomically } from './files/atomic-write';
import { descriptorSink } from './files/descriptor-sink';
import { errorCode, fileError } from './files/file-errors';

/** Raise this only with a migration from every earlier version, and a test of each. A new field with a default needs neither. */
const FORMAT_VERSION = 1;

const settingsSchema = v.looseObject({
  formatVersion: v.literal(FORMAT_VERSION),
  preferences: v.optional(preferencesSchema, {}),
  window: v.optional(
    v.object({ x: v.number(), y: v.number(), width: v.number(), height: v.number(), maximized: v.boolean() }),
  ),
  recentFiles: v.optional(v.array(v.string()), []),
  recipes: v.optional(v.array(savedRecipe), []),
  /** Of the files whose bookmarks last changed, latest first. */
  bookmarks: v.optional(v.array(v.object({ path: v.string(), bookmarks: v.array(bookmark) }))),
});

export type Settings = v.InferOutput<typeof settingsSchema>;

export class SettingsStore {
  current: Settings = v.parse(settingsSchema, { formatVersion: FORMAT_VERSION });
  private writable = true;
  private written: Promise<void> = Promise.resolve();

  constructor(
    private readonly path: string,
    private readonly onProblem: (message: string) => void,
  ) {
    try {
      this.load();
    } catch (error) {
      this.leaveAlone(fileError(error, 'read', path).message);
    }
  }

  update(changes: Partial<Settings>): void {
    this.current = { ...this.current, ...changes };
    if (!this.writable) return;
    const snapshot = this.current;
    this.written = this.written
      .then(() => (snapshot === this.current ? this.write(snapshot) : undefined))
      .catch((error: unknown) => this.onProblem(toFailure(fileError(error, 'write', this.path)).message));
  }

  /** Resolves when every change so far is on the disk. */
  flush(): Promise<void> {
    return this.written;
  }

  private load(): void {
    const stored = readJson(this.path);
    if (stored === undefined) return;
    if (v.is(v.object({ formatVersion: v.pipe(v.number(), v.gtValue(FORMAT_VERSION)) }), stored)) {
      return this.leaveAlone('Your settings are from a newer Hexplain.');
    }
    const parsed = v.safeParse(settingsSchema, stored);
    if (parsed.success) {
      this.current = parsed.output;
      return;
    }
    const aside = this.path.replace(/\.json$/, `.damaged-${Date.now()}.json`);
    renameSync(this.path, aside);
    this.onProblem(
      `Your settings were damaged, so Hexplain started afresh. The old file is kept as ${aside}.`,
    );
  }

  private leaveAlone(reason: string): void {
    this.writable = false;
    this.onProblem(`${reason} They are left as they are, and changes will last only until you quit.`);
  }

  private async write(settings: Settings): Promise<void> {
    mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
    const json = Buffer.from(`${JSON.stringify(settings, null, 2)}\n`);
    await writeAtomically(this.path, (target) => descriptorSink(target).write(json));
  }
}

/** Undefined for a missing file, null for one that is not JSON. */
function readJson(path: string): unknown {
  try {
    // Unlike Buffer, TextDecoder drops the BOM that some editors add.
    return JSON.parse(new TextDecoder().decode(readFileSync(path)));
  } catch (error) {
    if (error instanceof SyntaxError) return null;
    if (errorCode(error) === 'ENOENT') return undefined;
    throw error;
  }
}
