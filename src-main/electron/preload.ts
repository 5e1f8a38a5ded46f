import { contextBridge, ipcRenderer } from 'electron';
import type { Bridge, Topic } from '../../src-shared/commands/table.ts';
import { CHANGE_CHANNEL, COMMAND_CHANNEL } from './channels.ts';

const bridge: Bridge = {
  run: (name, input) => ipcRenderer.invoke(COMMAND_CHANNEL, name, input),
  onChange(listener) {
    // The event is not passed on, because a page could reach `ipcRenderer` through it.
    ipcRenderer.on(CHANGE_CHANNEL, (_event, topics: Topic[]) => listener(topics));
  },
};

contextBridge.exposeInMainWorld('evertill', bridge);
