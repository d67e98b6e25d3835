import type { ConvertRequest } from '@app/encodings/convert/request';
import { FORMATS, type FormatName } from '@app/formats/export-catalogue';
import { MAX_CLIPBOARD_BYTES } from '@app/limits';
import { countOf, describeSize } from '@app/numbers';
import type { Params } from '@app/contract/protocol';
import type { CopyResult, Saved } from '@app/contract/requests/export';
import type { SourceRef } from '@app/contract/requests/request';
import { visibleText } from '@app/visible-text';
import { request } from '../state/bridge';
import { notices } from '../state/notices.svelte';
import { preferences } from '../state/preferences.svelte';
import { tasks } from '../state/tasks.svelte';
import type { DocumentView } from '../state/view.svelte';

type Literal = Params<'export.copy'>;

/** Also makes `format` the one that Ctrl+Shift+C uses. */
function literalOf(view: DocumentView, format: FormatName): Literal {
  preferences.set({ exportFormat: format });
  return { source: view.target, format, wrap: preferences.current.exportWraps[format] };
}

export function copyAs(view: DocumentView, format: FormatName): Promise<void> {
  return copyLiteral(literalOf(view, format), view.targetSize);
}

export function saveAs(view: DocumentView, format: FormatName): Promise<void> {
  return saveLiteral(literalOf(view, format));
}

/** What the focused column shows, for the selection or else the byte at the cursor. */
export function copyShown(view: DocumentView): Promise<void> {
  const range = view.selection.range ?? { offset: view.selection.cursor, length: 1 };
  if (view.display.mode === 'bytes' && view.column === 'hex') {
    return copyLiteral({ source: { ...view.whole, range }, format: 'hex-spaced' }, range.length);
  }
  const { offset, length } = view.selection.range ?? view.characterAt(range.offset) ?? range;
  return copyText(view, { ...view.whole, range: { offset, length } });
}

/** Invalid bytes become U+FFFD, with a warning, since that is what the views show too. */
export function copyText(view: DocumentView, source = view.target): Promise<void> {
  const from = view.encoding ?? 'utf-8';
  return copyConverted(source, { from, to: ['utf-8'], bom: 'strip', eol: 'keep', onError: 'replace' });
}

export async function copyConverted(
  source: SourceRef,
  conversion: ConvertRequest,
  caveat: string | null = null,
): Promise<void> {
  const result = await tasks.run('Copying', 'convert.copy', { source, request: conversion });
  if (result.copied && caveat) result.warning = `${caveat} ${result.warning ?? ''}`.trim();
  confirmCopy(result, `${describeSize(result.size)} of text`, async () => {
    const saved = await tasks.run('Saving', 'convert.write', { source, request: conversion, mode: 'save' });
    confirmSave(saved && { name: saved.name, size: saved.result.size });
  });
}

export async function copyBytes({ target: source, targetSize }: DocumentView): Promise<void> {
  const result = await tasks.run('Copying', 'export.copyBytes', { source });
  confirmCopy(result, `${countOf(targetSize, 'raw byte')}`, () => saveBytes(source));
}

export async function saveBytes(source: SourceRef): Promise<void> {
  confirmSave(await tasks.run('Saving', 'export.saveBytes', { source }));
}

export async function copyValue(text: string, what = visibleText(text)): Promise<void> {
  await request('clipboard.writeText', { text });
  notices.show({ tone: 'good', message: `Copied ${what}` });
}

async function copyLiteral(literal: Literal, size: number): Promise<void> {
  const result = await tasks.run('Copying', 'export.copy', literal);
  confirmCopy(result, `${countOf(size, 'byte')} as ${FORMATS[literal.format].label}`, () =>
    saveLiteral(literal),
  );
}

async function saveLiteral(literal: Literal): Promise<void> {
  confirmSave(await tasks.run('Saving', 'export.save', literal));
}

export function confirmCopy(result: CopyResult, what: string, save: () => Promise<void>): void {
  if (result.copied) {
    const { warning } = result;
    return notices.show({
      tone: warning ? 'warn' : 'good',
      message: `Copied ${what}.${warning ? ` ${warning}` : ''}`,
    });
  }
  const size = `${result.exact ? '' : 'at least '}${describeSize(result.size)}`;
  notices.show({
    tone: 'warn',
    message: `Not copied: that would be ${size}, and the clipboard takes ${describeSize(MAX_CLIPBOARD_BYTES)}.`,
    action: { label: 'Save to file…', run: save },
  });
}

export function confirmSave(saved: Saved): void {
  if (saved)
    notices.show({
      tone: 'good',
      message: `Saved ${visibleText(saved.name)} (${describeSize(saved.size)}).`,
    });
}
