import * as v from 'valibot';
import { FORMAT_NAMES } from '../../formats/export-catalogue';
import { request, sourceRef, wholeNumber } from './request';

export interface ExportPreview {
  /** The beginning of the literal. */
  text: string;
  /** Null where it takes an `export.measure` to know. */
  size: number | null;
  warning: string | null;
}

export type CopyResult =
  | { copied: true; size: number; warning: string | null }
  /** Too large for the clipboard. Where `exact` is false, `size` is the least it could be. */
  | { copied: false; size: number; exact: boolean };

/** Null when the user left the save dialog. */
export type Saved = { name: string; size: number } | null;

const literal = { source: sourceRef, format: v.picklist(FORMAT_NAMES), wrap: v.optional(wholeNumber) };

export const EXPORT_REQUESTS = {
  'export.preview': request<ExportPreview>()(literal),
  'export.measure': request<number>()(literal),
  'export.copy': request<CopyResult>()(literal),
  'export.save': request<Saved>()(literal),
  'export.copyBytes': request<CopyResult>()({ source: sourceRef }),
  'export.saveBytes': request<Saved>()({ source: sourceRef }),
  'clipboard.writeText': request()({ text: v.string() }),
};
