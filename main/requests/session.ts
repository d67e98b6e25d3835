import { app } from 'electron';
import type { SESSION_REQUESTS } from '@app/contract/requests/session';
import { licenceNotices } from '../licences';
import type { Handlers } from './call';

export const sessionHandlers: Handlers<typeof SESSION_REQUESTS> = {
  'session.start'(_, { application }) {
    application.documents.closeStages();
    application.applyAppearance();
    application.window.pageStarted();
    const { preferences, recentFiles, recipes } = application.settings.current;
    return { preferences, recentFiles, recipes, tabs: application.documents.tabs() };
  },
  'session.remember': ({ document, state }, { application }) =>
    application.documents.remember(document, state),
  'session.setPreferences'({ preferences }, { application }) {
    application.settings.update({ preferences });
    application.applyAppearance();
  },
  'session.clearRecent': (_, { application }) => application.setRecentFiles([]),
  async 'session.about'(_, { application }) {
    const notices = await licenceNotices(application.builtFolder);
    return { version: app.getVersion(), electron: process.versions.electron, notices };
  },
  'menu.update': ({ enabled, checked }, { application }) => application.menus.update(enabled, checked),
  'menu.showContext': (_, { application }) => application.menus.showContext(application.window.browser!),
  'menu.editField': ({ action }, { application }) => application.window.browser?.webContents[action](),
};
