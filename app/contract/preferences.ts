import * as v from 'valibot';
import { FORMAT_NAMES } from '../formats/export-catalogue';

const format = v.picklist(FORMAT_NAMES);

/** Every field has a default, so a settings file from before the field existed still opens. */
export const preferencesSchema = v.looseObject({
  exportFormat: v.optional(format, 'sqlserver'),
  /** Line widths the user has set, by format. */
  exportWraps: v.optional(v.record(format, v.pipe(v.number(), v.safeInteger(), v.minValue(0))), {}),
  bytesPerRow: v.optional(v.picklist([8, 16, 32, 'fit']), 16),
  groupSize: v.optional(v.picklist([1, 2, 4, 8]), 8),
  showInvisibles: v.optional(v.boolean(), true),
  showSidePanel: v.optional(v.boolean(), true),
  showAnswer: v.optional(v.boolean(), true),
  /** Lines that begin in a right-to-left script are laid out from the right. */
  rightToLeft: v.optional(v.boolean(), false),
  mapMode: v.optional(v.picklist(['classes', 'entropy']), 'classes'),
  theme: v.optional(v.picklist(['system', 'light', 'dark']), 'system'),
  zoomLevel: v.optional(v.pipe(v.number(), v.minValue(-3), v.maxValue(5)), 0),
});

export type Preferences = v.InferOutput<typeof preferencesSchema>;
