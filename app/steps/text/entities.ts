import { decodeHTMLAttribute, encodeNonAsciiHTML } from 'entities';
import type { StepRunner } from '../step-runner';
import { fromNotation } from './notations';
import { mapText } from './strings';

/** Longer than any entity. */
const MAX_HELD = 1024;

function beforeUnfinishedEntity(text: string): number {
  const start = text.lastIndexOf('&');
  const isUnfinished = start >= 0 && text.length - start < MAX_HELD && /^&#?\w*$/.test(text.slice(start));
  return isUnfinished ? start : text.length;
}

export const toEntities: StepRunner = {
  // One character at a time, as some entities stand for two. HTML reads &#128; to &#159; as Windows-1252, so
  // the C1 controls stay as they are.
  run(input) {
    return mapText(input, (text) =>
      text.replace(/["&'<>\xa0-\u{10ffff}]/gu, (character) => encodeNonAsciiHTML(character)),
    );
  },
};

export const fromEntities: StepRunner = {
  run(input, { rules }, context) {
    if (rules === 'strict') return fromNotation('entities').run(input, {}, context);
    // By the rules for attributes, the `&copy=1` of a URL is not an entity.
    return mapText(input, (text) => decodeHTMLAttribute(text), beforeUnfinishedEntity);
  },
};
