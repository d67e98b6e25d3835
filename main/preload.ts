import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge, MainEvent } from '@app/contract/protocol';
import { CHANNELS } from '@app/contract/channels';

const bridge: Bridge = {
  platform: process.platform,
  call: (call, name, params) => ipcRenderer.send(CHANNELS.call, call, name, params),
  cancel: (call) => ipcRenderer.send(CHANNELS.cancel, call),
  // Only a File that the user really dropped has a path, so the page cannot make one up.
  openDropped: (files) =>
    ipcRenderer.send(
      CHANNELS.drop,
      files.map((file) => webUtils.getPathForFile(file)),
    ),
  listen: (listener) => void ipcRenderer.on(CHANNELS.event, (_, event: MainEvent) => listener(event)),
};

contextBridge.exposeInMainWorld('hexplain', bridge);
