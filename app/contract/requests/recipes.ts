import * as v from 'valibot';
import type { Finding } from '../../diagnose/finding';
import type { Digest } from '../../hashes/catalogue';
import type { DigestCheck } from '../../diagnose/digest/check';
import { STEP_NAMES } from '../../steps/catalogue';
import type { StepNote } from '../../steps/step-runner';
import type { DocumentInfo } from './documents';
import { encodingName } from './encodings';
import { request, sourceRef, wholeNumber } from './request';

export const step = v.object({ name: v.picklist(STEP_NAMES), args: v.record(v.string(), v.string()) });

export const savedRecipe = v.object({ name: v.string(), recipe: v.string() });

export type SavedRecipe = v.InferOutput<typeof savedRecipe>;

export const RECIPE_REQUESTS = {
  /** The output is a new document, which the window must close. */
  'recipe.runStep': request<{ document: DocumentInfo; notes: StepNote[] }>()({
    source: sourceRef,
    step,
    maxDecompressed: v.optional(wholeNumber),
  }),
  'recipe.findWrapping': request<Finding | null>()({ source: sourceRef }),
  'hash.all': request<Digest[]>()({ source: sourceRef }),
  'hash.check': request<DigestCheck>()({
    source: sourceRef,
    digest: v.string(),
    encoding: v.optional(encodingName),
  }),
  'recipe.setSaved': request()({ recipes: v.array(savedRecipe) }),
};
