import type { TextFormat } from '../text/document';
import { delphiForm } from './delphi-form';
import { json } from './json';
import { markup } from './markup';
import { message } from './message';
import { pem } from './pem';
import { registry } from './registry';
import { runningText } from './runs';
import { settings } from './settings';
import { sql } from './sql';
import { table } from './table';
import { token } from './token';
import { url } from './url';

/** The first that knows a text reads it, so the strictest come first. The last takes any text. */
export const TEXT_FORMATS: readonly TextFormat[] = [
  json,
  markup,
  token,
  url,
  registry,
  delphiForm,
  message,
  sql,
  pem,
  table,
  settings,
  runningText,
];
