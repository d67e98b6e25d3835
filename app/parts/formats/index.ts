import type { TextFormat } from '../text/document';
import { json } from './json';

/** The first that knows a text reads it, so the strictest come first. */
export const TEXT_FORMATS: readonly TextFormat[] = [json];
