import * as v from 'valibot';
import type { Answer } from '../../diagnose/answer';
import type { Saved } from './export';
import { step } from './recipes';
import { request, sourceRef, wholeNumber } from './request';

export const ANSWER_REQUESTS = {
  /**
   * Runs `recipe`, and solves what comes of it. The result is a new document, which the window must close.
   * Null where something on the way grew past `maxSize`.
   */
  'answer.solve': request<{ answer: Answer; document: number } | null>()({
    source: sourceRef,
    recipe: v.array(step),
    maxSize: v.optional(wholeNumber),
  }),
  /** Suggests a name that fits what the result is. */
  'answer.save': request<Saved>()({ source: sourceRef, type: v.string() }),
};
