import * as v from 'valibot';
import { COMMAND_IDS } from '../commands';
import { preferencesSchema, type Preferences } from '../preferences';
import type { DocumentInfo } from './documents';
import type { SavedRecipe } from './recipes';
import { request, wholeNumber } from './request';

export interface Session {
  preferences: Preferences;
  recentFiles: string[];
  recipes: SavedRecipe[];
  /** `state` is what `session.remember` was last told about the tab. */
  tabs: { document: DocumentInfo; state: string | null }[];
}

/** A library or data set that is shipped inside the application, with its licence. */
export interface LicenceNotice {
  name: string;
  version: string;
  identifier?: string;
  text?: string;
}

const commandIds = v.array(v.picklist(COMMAND_IDS));

export const SESSION_REQUESTS = {
  /** Sent whenever the page has loaded, which it does again after a crash. */
  'session.start': request<Session>()({}),
  /** Held in memory only. */
  'session.remember': request()({ document: wholeNumber, state: v.string() }),
  'session.setPreferences': request()({ preferences: preferencesSchema }),
  'session.clearRecent': request()({}),
  'session.about': request<{ version: string; electron: string; notices: LicenceNotice[] }>()({}),
  'menu.update': request()({ enabled: commandIds, checked: commandIds }),
  'menu.showContext': request()({}),
  /** A menu command while a text field has the focus. */
  'menu.editField': request()({ action: v.picklist(['cut', 'copy', 'paste', 'selectAll', 'undo', 'redo']) }),
};
