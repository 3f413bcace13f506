import {
  BrowserWindow,
  dialog,
  type IpcMainEvent,
  type IpcMainInvokeEvent,
  Menu,
  MessageChannelMain,
} from 'electron';
import { connectWindow } from '../../api/connection.ts';
import { menuEntrySchema } from '../../api/native-menus.ts';
import { builtFile } from '../../built-files.ts';
import type { Host } from '../../host.ts';
import { CHANNELS } from './channels.ts';
import { guardClosing } from './close-guard.ts';
import { menuTemplate } from './menus.ts';

export const APP_SCHEME = 'waveloom';
const PAGE_URL = `${APP_SCHEME}://app/`;

function isFromOurPage({ senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean {
  return senderFrame?.url === PAGE_URL;
}

function servePort(window: BrowserWindow, host: Host): void {
  window.webContents.ipc.on(CHANNELS.port, (event) => {
    if (!isFromOurPage(event)) return;
    const { port1: ours, port2: theirs } = new MessageChannelMain();
    const connection = connectWindow(host, (message) => ours.postMessage(message));
    ours.on('message', ({ data }) => void connection.receive(data));
    ours.on('close', () => connection.close());
    ours.start();
    event.senderFrame?.postMessage(CHANNELS.port, null, [theirs]);
  });
}

function serveDialogs(window: BrowserWindow): void {
  const { ipc } = window.webContents;
  ipc.handle(CHANNELS.chooseFiles, async (event) => {
    if (!isFromOurPage(event)) return [];
    // There is no filter by extension, since files are known by their content.
    const { filePaths } = await dialog.showOpenDialog(window, {
      properties: ['openFile', 'multiSelections'],
    });
    return filePaths;
  });
  ipc.handle(CHANNELS.chooseFolder, async (event, startIn: unknown) => {
    if (!isFromOurPage(event)) return null;
    const { filePaths } = await dialog.showOpenDialog(window, {
      properties: ['openDirectory', 'createDirectory', 'treatPackageAsDirectory'],
      ...(typeof startIn === 'string' && { defaultPath: startIn }),
    });
    return filePaths.at(0) ?? null;
  });
  ipc.handle(CHANNELS.chooseSavePath, async (event, suggestion: unknown) => {
    if (!isFromOurPage(event) || typeof suggestion !== 'string') return null;
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      defaultPath: suggestion,
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    return canceled ? null : filePath;
  });
}

function serveMenus({ webContents }: BrowserWindow): void {
  const choose = (id: number): void => webContents.send(CHANNELS.menuChosen, id);
  webContents.ipc.on(CHANNELS.showMenus, (event, described: unknown) => {
    const { data: menus } = menuEntrySchema.array().safeParse(described);
    if (isFromOurPage(event) && menus)
      Menu.setApplicationMenu(
        Menu.buildFromTemplate(menuTemplate(menus, process.platform === 'darwin', choose)),
      );
  });
}

export async function openWindow(host: Host): Promise<BrowserWindow> {
  const window = new BrowserWindow({
    name: 'main',
    windowStatePersistence: true,
    width: 1440,
    height: 900,
    minWidth: 1024,
    minHeight: 600,
    backgroundColor: '#131417',
    webPreferences: {
      preload: builtFile('main/preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
    },
  });
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.webContents.on('will-attach-webview', (event) => event.preventDefault());
  // The host has all the work, so a page that has crashed only needs to come back.
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (['crashed', 'oom', 'killed'].includes(reason) && !window.isDestroyed()) window.webContents.reload();
  });
  servePort(window, host);
  serveMenus(window);
  serveDialogs(window);
  guardClosing(window, host);
  await window.loadURL(PAGE_URL);
  return window;
}
