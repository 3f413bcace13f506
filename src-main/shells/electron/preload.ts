import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { DesktopBridge } from '../../api/messages.ts';
import { CHANNELS } from './channels.ts';

// A port cannot cross the context bridge, but a window message can carry it into the page's world.
ipcRenderer.on(CHANNELS.port, ({ ports }) => window.postMessage(CHANNELS.port, location.origin, ports));

let onChosen: (id: number) => void = () => undefined;
ipcRenderer.on(CHANNELS.menuChosen, (_event, id: number) => onChosen(id));

contextBridge.exposeInMainWorld('desktop', {
  requestPort: () => ipcRenderer.send(CHANNELS.port),
  chooseFiles: () => ipcRenderer.invoke(CHANNELS.chooseFiles) as Promise<string[]>,
  chooseFolder: (startIn) => ipcRenderer.invoke(CHANNELS.chooseFolder, startIn) as Promise<string | null>,
  chooseSavePath: (suggestion) =>
    ipcRenderer.invoke(CHANNELS.chooseSavePath, suggestion) as Promise<string | null>,
  pathOf: (file) => webUtils.getPathForFile(file),
  showMenus(menus, choose) {
    onChosen = choose;
    ipcRenderer.send(CHANNELS.showMenus, menus);
  },
} satisfies DesktopBridge);
