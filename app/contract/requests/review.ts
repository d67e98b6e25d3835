import * as v from 'valibot';
import type { SavedReview } from '../../diagnose/review/save';
import { CERTAINTIES, type Review } from '../../diagnose/review/types';
import { BOM_POLICIES, EOL_POLICIES } from '../../encodings/convert/request';
import { encodingName } from './encodings';
import { request, sourceRef, wholeNumber } from './request';

const plan = v.object({
  encoding: encodingName,
  ownEncoding: encodingName,
  bom: v.boolean(),
  fixes: v.array(v.object({ recipe: v.string(), isSure: v.boolean() })),
});

export const REVIEW_REQUESTS = {
  /** Without a recipe, the repairs are those that the diagnosis finds. */
  'review.list': request<Review>()({
    source: sourceRef,
    encoding: v.optional(encodingName),
    recipe: v.optional(v.string()),
  }),
  /** Asks where to. Null when the user left the file dialog. */
  'review.save': request<(SavedReview & { name: string; replacedSource: boolean }) | null>()({
    source: sourceRef,
    plan,
    acceptance: v.object({
      certainties: v.array(v.picklist(CERTAINTIES)),
      groups: v.array(wholeNumber),
      changes: v.array(wholeNumber),
    }),
    format: v.object({ to: encodingName, bom: v.picklist(BOM_POLICIES), eol: v.picklist(EOL_POLICIES) }),
  }),
};
