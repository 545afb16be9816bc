import { contextBridge, ipcRenderer } from 'electron';
import { CALL_CHANNEL, EVENT_CHANNEL } from '../../shared/ipc/channels.ts';
import type { Bridge, StudioEvent } from '../../shared/ipc/contract.ts';

const bridge: Bridge = {
  call: (name, input) => ipcRenderer.invoke(CALL_CHANNEL, name, input),
  listen: (listener) => void ipcRenderer.on(EVENT_CHANNEL, (_, event: StudioEvent) => listener(event)),
};

contextBridge.exposeInMainWorld('bandwright', bridge);
