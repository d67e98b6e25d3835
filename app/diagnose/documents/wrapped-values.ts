import { collect } from '../../bytes/chunks';
import { Places, placesOf } from '../../bytes/places';
import { memorySource, sliceSource, type ByteRange, type ByteSource } from '../../bytes/source';
import { asLatin1 } from '../../bytes/views';
import { unitSizeOf } from '../../encodings/catalogue';
import { isFailure } from '../../errors';
import { byteSet } from '../../formats/parse/reader';
import { MAX_CONTAINERS } from '../../limits';
import { countOf, describeOffset, KIB, MIB } from '../../numbers';
import { Addresses, type Address } from '../../parts/address';
import { contentOfValue, holdsParts } from '../../parts/text/content';
import type { Value } from '../../parts/text/cursor';
import { readableMarksOf, type TextDocument } from '../../parts/text/document';
import { documentOf } from '../../parts/text/recognise';
import { unescaped } from '../../parts/text/style';
import type { Recipe } from '../../steps/catalogue';
import { stepsTo } from '../../steps/parts/recipe';
import type { Explanation } from '../explanation';
import { GLANCE_SIZE, sortBySight, sortByTrial, spelledBytes } from './glance';
import { describeWrapping } from './wrapping';
import { quoted } from './wording';

/** The way from the outermost data to a value. */
interface Way {
  name: string;
  column: string;
  addresses: Address[];
  range: ByteRange;
}

/** Values of one column that begin alike. Only the first is unwrapped. */
interface Alike {
  places: Places;
  failures: number;
  first?: { way: Way; description: string; recipe: Recipe };
}

/** The search is bounded, whatever the size. Past `near`, it goes on only as far as there are long runs. */
const REACH = { near: 64 * KIB, far: 16 * MIB, farInPlainText: 4 * MIB, inUtf16: MIB };
const LONG_RUN = 48;
/** A digest, or a ruler of hyphens. */
const HOLDS_NOTHING = /^[\da-f]{1,128}(?![\w+/])|^.{0,40}?-{8}/i;
const MAX_FINDINGS = 20;
const MAX_FAILURES_OF_A_SORT = 3;
/** Of a longer value only this much is read, which is more than unwrapping holds. */
const MAX_READ = 4 * MIB + 256 * KIB;
const MIN_LENGTH = 12;
const ID =
  /(^|[^a-z])(id|uuid|guid|hash|sig|signature|etag|nonce|checksum|digest|cursor)s?$|(^|[^A-Z])(Id|ID|Hash|Cursor)s?$/;
const IN_RUN = byteSet('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/_-');

export async function wrappedValues(text: TextDocument, listFrom: number): Promise<Explanation[]> {
  const search = new Search(listFrom);
  const until = await reachOf(text);
  await search.through(text, null, until);
  const isComplete = until >= text.source.size && search.budget.containers >= 0;
  return [...search.sorts.values()].flatMap(({ places, first }): Explanation[] => {
    const where = placesOf(places);
    if (!first || !where) return [];
    const { way, description, recipe } = first;
    // In running text a name says little.
    const place = quoted(way.name) + (text.format === 'text' ? ` at ${describeOffset(where.offset)}` : '');
    const many = `${isComplete ? '' : 'At least '}${countOf(where.count, 'value')} are wrapped alike.`;
    return [
      {
        kind: 'wrapped-value',
        ...where,
        message: `${where.count > 1 ? `${many} The first, ${place},` : place} is ${description}`,
        fix: {
          recipe: [...stepsTo(way.addresses), ...recipe],
          label: where.count > 1 ? 'Open the first' : 'Open',
          safety: 'exact',
        },
        opensPart: true,
        standsApart: true,
        part: way.name,
      },
    ];
  });
}

async function reachOf({ source, encoding, format }: TextDocument): Promise<number> {
  const far = Math.min(source.size, format === 'text' ? REACH.farInPlainText : REACH.far);
  if (source.size <= REACH.near) return far;
  if (unitSizeOf(encoding) > 1) return Math.min(far, REACH.inUtf16);
  const bytes = new Uint8Array(REACH.near);
  for (let offset = far - bytes.length; offset > 0; offset -= bytes.length - LONG_RUN) {
    await source.readInto(bytes, offset);
    if (hasLongRun(bytes)) return offset + bytes.length;
  }
  return REACH.near;
}

/** Looks backwards from where a run would end, so most bytes are never looked at. */
function hasLongRun(bytes: Uint8Array): boolean {
  for (let start = 0, at; start + LONG_RUN <= bytes.length; start = at + 1) {
    for (at = start + LONG_RUN - 1; at >= start && IN_RUN[bytes[at]!];) at--;
    if (at >= start) continue;
    const empty = HOLDS_NOTHING.exec(asLatin1(bytes.subarray(start, start + 129)));
    if (!empty) return true;
    at = start + empty[0].length;
  }
  return false;
}

class Search {
  readonly sorts = new Map<string, Alike>();
  readonly budget = { containers: 1000, trials: 2000, unwrappings: 100 };
  private findings = 0;

  constructor(private readonly listFrom: number) {}

  async through(text: TextDocument, outer: Way | null, until: number): Promise<void> {
    const addresses = new Addresses(Math.min(until, text.source.size));
    for await (const marks of readableMarksOf(text, until)) {
      for (const mark of marks) {
        if (mark.mark === 'close' || mark.name === null) continue;
        const address = addresses.of({ name: mark.name, offset: mark.offset });
        if (mark.mark === 'open' || !isWorthALook(mark)) continue;
        const way = {
          name: outer ? `${outer.name}/${mark.name}` : mark.name,
          column: outer ? `${outer.column}/${mark.column}` : mark.column,
          addresses: [...(outer?.addresses ?? []), address],
          range: outer?.range ?? mark,
        };
        // A value that cannot be decoded is listed by `parts`, and its step says why.
        await this.look(text, mark, way).catch((error: unknown) => {
          if (!isFailure(error, 'data')) throw error;
        });
      }
    }
  }

  private async look(text: TextDocument, value: Value, way: Way): Promise<void> {
    const sort = await this.sortOf(text, value);
    if (sort && (await this.add(text, value, way, sort))) return;
    if (!holdsParts(value) || way.addresses.length > MAX_CONTAINERS || this.budget.containers-- <= 0) return;
    const inner = await documentOf(await stored(text, value), 'utf-8');
    if (inner) await this.through(inner, way, await reachOf(inner));
  }

  private async sortOf(text: TextDocument, value: Value): Promise<string | null> {
    const { raw, style, kind, column } = value;
    const isDecoded = style.layer || style.isBinary;
    const start =
      raw === null || isDecoded
        ? asLatin1(await collect(contentOfValue(text, value), GLANCE_SIZE))
        : unescaped(raw, style);
    const bytes = isDecoded ? Buffer.from(start, 'latin1') : spelledBytes(start.slice(0, GLANCE_SIZE));
    if (!bytes) return null;
    const sort =
      sortBySight(bytes) ?? (bytes.length > 64 && this.budget.trials-- > 0 ? await sortByTrial(bytes) : null);
    if (sort === 'text' && (ID.test(column) || (style.isBinary && !style.layer))) return null;
    return sort ?? (kind === 'attachment' ? kind : null);
  }

  private async add(text: TextDocument, value: Value, way: Way, sort: string): Promise<boolean> {
    const key = `${sort} ${way.column}`;
    const alike = this.sorts.get(key) ?? { places: new Places(this.listFrom), failures: 0 };
    if (!alike.first) {
      if (
        alike.failures >= MAX_FAILURES_OF_A_SORT ||
        this.findings >= MAX_FINDINGS ||
        this.budget.unwrappings-- <= 0
      )
        return false;
      this.sorts.set(key, alike);
      const wrapping = await describeWrapping(await stored(text, value), value);
      if (!wrapping) {
        alike.failures++;
        return false;
      }
      alike.first = { way, ...wrapping };
      this.findings++;
    }
    alike.places.add(way.range);
    return true;
  }
}

/** Of a token, only the payload says anything. */
function isWorthALook(value: Value): boolean {
  const { raw, length, kind, name, style } = value;
  if (length < MIN_LENGTH || (kind === 'segment' && name !== 'payload')) return false;
  return raw === null || !!style.layer || !!style.isBinary || /[\w+/-]{10}/.test(raw) || holdsParts(value);
}

async function stored(text: TextDocument, value: Value): Promise<ByteSource> {
  const { style, offset, length } = value;
  const isAsItStands = !style.layer && !style.escapes && text.encoding === 'utf-8';
  return isAsItStands
    ? sliceSource(text.source, offset, length)
    : memorySource(await collect(contentOfValue(text, value), MAX_READ));
}
