import { ipcMain, type IpcMainEvent } from 'electron';
import * as v from 'valibot';
import { toFailure, usageError } from '@app/errors';
import { REQUESTS, type Outcome, type RequestName } from '@app/contract/protocol';
import { CHANNELS } from '@app/contract/channels';
import type { Application } from '../application';
import { PAGE_URL } from '../window/security';
import { answerHandlers } from './answer';
import { Call, type Handlers } from './call';
import { convertHandlers } from './convert';
import { documentHandlers } from './documents';
import { editHandlers } from './edits';
import { encodingHandlers } from './encodings';
import { exportHandlers } from './export';
import { folderHandlers } from './folder';
import { partHandlers } from './parts';
import { previewHandlers } from './preview';
import { recipeHandlers } from './recipes';
import { repairHandlers } from './repair';
import { reviewHandlers } from './review';
import { searchHandlers } from './search';
import { sessionHandlers } from './session';

const HANDLERS: Handlers<typeof REQUESTS> = {
  ...sessionHandlers,
  ...documentHandlers,
  ...answerHandlers,
  ...editHandlers,
  ...folderHandlers,
  ...exportHandlers,
  ...encodingHandlers,
  ...convertHandlers,
  ...partHandlers,
  ...previewHandlers,
  ...recipeHandlers,
  ...repairHandlers,
  ...reviewHandlers,
  ...searchHandlers,
};

export function serveRequests(application: Application): void {
  const isOurPage = ({ senderFrame }: IpcMainEvent): boolean =>
    senderFrame === application.window.browser?.webContents.mainFrame && senderFrame?.url === PAGE_URL;

  ipcMain.on(CHANNELS.call, (event, call: unknown, name: unknown, params: unknown) => {
    if (!isOurPage(event) || typeof call !== 'number') return;
    void answer(application, call, name, params)
      .then(
        (value): Outcome<unknown> => ({ value }),
        (error: unknown) => ({ failure: toFailure(error) }),
      )
      .then((outcome) => application.window.send({ type: 'outcome', call, outcome }));
  });
  ipcMain.on(CHANNELS.cancel, (event, id: number) => {
    if (isOurPage(event)) application.calls.cancel(id);
  });
  ipcMain.on(CHANNELS.drop, (event, paths: unknown) => {
    if (isOurPage(event) && v.is(v.array(v.string()), paths)) application.openPaths(paths.filter(Boolean));
  });
}

function isRequestName(name: unknown): name is RequestName {
  return typeof name === 'string' && Object.hasOwn(REQUESTS, name);
}

async function answer(
  application: Application,
  id: number,
  name: unknown,
  params: unknown,
): Promise<unknown> {
  if (!isRequestName(name)) throw usageError('Unknown request.');
  const parsed = v.safeParse(REQUESTS[name].params, params);
  if (!parsed.success) throw usageError(`Invalid ${name} request: ${parsed.issues[0].message}`);

  return application.calls.run(id, async (signal) => {
    const call = new Call(application, id, signal);
    try {
      return await (HANDLERS[name] as (params: unknown, call: Call) => unknown)(parsed.output, call);
    } finally {
      call.end();
    }
  });
}
