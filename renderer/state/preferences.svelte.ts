import type { Preferences } from '@app/contract/preferences';
import { request } from './bridge';

class PreferenceStore {
  /** Set from the session before anything is drawn. */
  current = $state.raw({} as Preferences);

  set(changes: Partial<Preferences>): void {
    this.current = { ...this.current, ...changes };
    void request('session.setPreferences', { preferences: this.current });
  }
}

export const preferences = new PreferenceStore();
