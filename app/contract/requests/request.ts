import * as v from 'valibot';

/** One thing the window may ask of the main process: what it sends, what comes back, and what arrives meanwhile. */
export interface RequestSpec<Schema extends v.GenericSchema, Reply, Update> {
  params: Schema;
  /** Never set: it only carries the types. */
  types?: { reply: Reply; update: Update };
}

/** `request<Reply>()({ …params })`. Two calls, because TypeScript cannot infer only some type arguments. */
export function request<Reply = undefined, Update = never>() {
  return <Entries extends v.ObjectEntries>(
    entries: Entries,
  ): RequestSpec<v.StrictObjectSchema<Entries, undefined>, Reply, Update> => ({
    params: v.strictObject(entries),
  });
}

export const wholeNumber = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

export const byteRange = v.object({ offset: wholeNumber, length: wholeNumber });

/** An open document, or part of one. The window never names a path, so it reaches only what the user opened. */
export const sourceRef = v.strictObject({
  document: wholeNumber,
  /** Of an edited document: the present one unless given. */
  revision: v.optional(wholeNumber),
  range: v.optional(byteRange),
});

export type SourceRef = v.InferOutput<typeof sourceRef>;
