import * as v from 'valibot';
import type { Outlook } from '../../diagnose/answer';
import type { Inspection } from '../../diagnose/inspect';
import type { Verdict } from '../../diagnose/verdict';
import { ENCODING_NAMES } from '../../encodings/catalogue';
import type { RoundTrip } from '../../encodings/round-trip';
import type { CharacterDescription } from '../../encodings/views/character';
import type { ChartCell, ChartEntry } from '../../encodings/views/chart';
import type { DecodedWindow } from '../../encodings/views/window';
import { pageLength } from './documents';
import { request, sourceRef, wholeNumber } from './request';

export const encodingName = v.picklist(ENCODING_NAMES);

const text = { source: sourceRef, encoding: encodingName };

export const ENCODING_REQUESTS = {
  'text.page': request<DecodedWindow>()({ ...text, offset: wholeNumber, length: pageLength }),
  'text.character': request<CharacterDescription | null>()({ ...text, offset: wholeNumber }),
  /** The verdict from samples arrives first, as an update. */
  'text.inspect': request<Inspection & { outlook: Outlook }, Verdict>()({
    source: sourceRef,
    encoding: v.optional(encodingName),
    listFrom: v.optional(wholeNumber),
    name: v.optional(v.string()),
  }),
  /** Loads the detectors while the window is idle, so that the first Answer need not wait for it. */
  'text.prepare': request()({}),
  'text.roundTrips': request<RoundTrip[]>()({ source: sourceRef }),
  'chart.cells': request<ChartCell[]>()({
    encoding: encodingName,
    prefix: v.pipe(v.array(v.pipe(wholeNumber, v.maxValue(255))), v.maxLength(8)),
  }),
  'chart.search': request<ChartEntry[]>()({ encoding: encodingName, query: v.string() }),
};
