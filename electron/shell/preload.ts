import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { CALL_CHANNEL, DROP_CHANNEL, EVENT_CHANNEL } from '../../shared/ipc/channels.ts';
import type { Bridge, StudioEvent } from '../../shared/ipc/contract.ts';

const bridge: Bridge = {
  call: (name, input) => ipcRenderer.invoke(CALL_CHANNEL, name, input),
  // The page cannot make up a File that has a path, so it cannot name one that the user did not drop.
  drop: (file) => void ipcRenderer.invoke(DROP_CHANNEL, webUtils.getPathForFile(file as File)),
  listen: (listener) => void ipcRenderer.on(EVENT_CHANNEL, (_, event: StudioEvent) => listener(event)),
};

contextBridge.exposeInMainWorld('bandwright', bridge);
