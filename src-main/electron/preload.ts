import { contextBridge, ipcRenderer } from 'electron';
import type { Bridge, Topic } from '../../src-shared/commands/table.ts';
import { CHANGE_CHANNEL, COMMAND_CHANNEL } from './channels.ts';

const bridge: Bridge = {
  run: (name, input) => ipcRenderer.invoke(COMMAND_CHANNEL, name, input),
  onChange(listener) {
    // The event is left out: through it a page could reach `ipcRenderer` itself.
    ipcRenderer.on(CHANGE_CHANNEL, (_event, topics: Topic[]) => listener(topics));
  },
};

contextBridge.exposeInMainWorld('evertill', bridge);
