// The whole contract between the window and the main process, which validates every request against it.
import type { InferOutput } from 'valibot';
import type { CommandId } from './commands';
import type { Failure } from '../errors';
import { ANSWER_REQUESTS } from './requests/answer';
import { CONVERT_REQUESTS } from './requests/convert';
import { DOCUMENT_REQUESTS, type DocumentInfo, type FileChange } from './requests/documents';
import { EDIT_REQUESTS, type EditEvent } from './requests/edits';
import { ENCODING_REQUESTS } from './requests/encodings';
import { EXPORT_REQUESTS } from './requests/export';
import { FOLDER_REQUESTS, type FolderEvent } from './requests/folder';
import { PART_REQUESTS } from './requests/parts';
import { PREVIEW_REQUESTS } from './requests/preview';
import { RECIPE_REQUESTS } from './requests/recipes';
import { REPAIR_REQUESTS } from './requests/repair';
import { REVIEW_REQUESTS } from './requests/review';
import { SEARCH_REQUESTS } from './requests/search';
import { SESSION_REQUESTS } from './requests/session';

export const REQUESTS = {
  ...SESSION_REQUESTS,
  ...DOCUMENT_REQUESTS,
  ...ANSWER_REQUESTS,
  ...EDIT_REQUESTS,
  ...FOLDER_REQUESTS,
  ...EXPORT_REQUESTS,
  ...ENCODING_REQUESTS,
  ...CONVERT_REQUESTS,
  ...PART_REQUESTS,
  ...PREVIEW_REQUESTS,
  ...RECIPE_REQUESTS,
  ...REPAIR_REQUESTS,
  ...REVIEW_REQUESTS,
  ...SEARCH_REQUESTS,
};

type Requests = typeof REQUESTS;
export type RequestName = keyof Requests;
export type Params<Name extends RequestName> = InferOutput<Requests[Name]['params']>;
export type Reply<Name extends RequestName> = NonNullable<Requests[Name]['types']>['reply'];
export type Update<Name extends RequestName> = NonNullable<Requests[Name]['types']>['update'];

export type Outcome<Value> = { value: Value } | { failure: Failure };

export interface Progress {
  /** From 0 to 1, or null where it cannot be told. */
  fraction: number | null;
  /** Replaces the caller's own label. */
  label?: string;
}

/**
 * All that the main process says. `call` is the number that the window gave a request. Outcomes come this way too:
 * a reply to `invoke` can overtake the updates sent before it.
 */
export type MainEvent =
  | { type: 'outcome'; call: number; outcome: Outcome<unknown> }
  | { type: 'progress'; call: number; progress: Progress }
  | { type: 'update'; call: number; update: unknown }
  | { type: 'opened'; document: DocumentInfo }
  | { type: 'changed'; document: number; change: FileChange }
  | { type: 'recent-files'; paths: string[] }
  | { type: 'command'; command: CommandId }
  | { type: 'problem'; message: string }
  | EditEvent
  | FolderEvent;

/** `window.hexplain`, which is all that the page can reach. */
export interface Bridge {
  platform: string;
  call(call: number, name: RequestName, params: unknown): void;
  cancel(call: number): void;
  openDropped(files: File[]): void;
  listen(listener: (event: MainEvent) => void): void;
}
