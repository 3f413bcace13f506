import {
  BrowserWindow,
  type IpcMainEvent,
  type IpcMainInvokeEvent,
  Menu,
  MessageChannelMain,
  nativeTheme,
  screen,
} from 'electron';
import { connectWindow } from '../../api/connection.ts';
import { menuEntrySchema } from '../../api/native-menus.ts';
import { builtFile } from '../../built-files.ts';
import type { Host } from '../../host.ts';
import { CHANNELS } from './channels.ts';
import { guardClosing } from './close-guard.ts';
import { FileDialogs } from './file-dialogs.ts';
import { menuTemplate } from './menus.ts';

export const APP_SCHEME = 'waveloom';
const PAGE_URL = `${APP_SCHEME}://app/`;
/** A page that crashes as it loads is not to take a whole core. */
const RELOAD_DELAY_MS = 500;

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

function serveDialogs({ webContents: { ipc } }: BrowserWindow, dialogs: FileDialogs): void {
  ipc.handle(CHANNELS.chooseFiles, (event) => (isFromOurPage(event) ? dialogs.chooseFiles() : []));
  ipc.handle(CHANNELS.chooseFolder, (event, startIn: unknown) =>
    isFromOurPage(event) ? dialogs.chooseFolder(typeof startIn === 'string' ? startIn : null) : null,
  );
  ipc.handle(CHANNELS.chooseSavePath, (event, fileName: unknown) =>
    isFromOurPage(event) && typeof fileName === 'string' ? dialogs.chooseSavePath(fileName) : null,
  );
}

function serveMenus({ webContents }: BrowserWindow): void {
  // On macOS the menus outlive the window.
  const choose = (id: number): unknown =>
    webContents.isDestroyed() || webContents.send(CHANNELS.menuChosen, id);
  webContents.ipc.on(CHANNELS.showMenus, (event, described: unknown) => {
    const { data: menus } = menuEntrySchema.array().safeParse(described);
    if (isFromOurPage(event) && menus)
      Menu.setApplicationMenu(
        Menu.buildFromTemplate(menuTemplate(menus, process.platform === 'darwin', choose)),
      );
  });
}

/** The host has all the work, so a page that has gone only needs to come back. */
function reviveWhenGone({ webContents }: BrowserWindow): void {
  webContents.on('render-process-gone', (_event, { reason }) => {
    if (['clean-exit', 'launch-failed', 'integrity-failure'].includes(reason)) return;
    setTimeout(() => webContents.isDestroyed() || webContents.reload(), RELOAD_DELAY_MS);
  });
}

/** The title bar, the menus and the dialogs are the system's, and would otherwise keep its theme. */
function followTheme({ state }: Host): void {
  nativeTheme.themeSource = state.current.settings.theme;
  state.changes.subscribe(({ before, after }) => {
    if (before.settings.theme !== after.settings.theme) nativeTheme.themeSource = after.settings.theme;
  });
}

export async function openWindow(host: Host): Promise<BrowserWindow> {
  followTheme(host);
  const room = screen.getPrimaryDisplay().workAreaSize;
  const window = new BrowserWindow({
    name: 'main',
    windowStatePersistence: true,
    width: Math.min(1440, room.width),
    height: Math.min(900, room.height),
    minWidth: 1024,
    minHeight: 600,
    backgroundColor: '#131417',
    webPreferences: {
      preload: builtFile('main/preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.webContents.on('will-attach-webview', (event) => event.preventDefault());
  const dialogs = new FileDialogs(window, host.state);
  reviveWhenGone(window);
  servePort(window, host);
  serveMenus(window);
  serveDialogs(window, dialogs);
  guardClosing(window, host, dialogs);
  await window.loadURL(PAGE_URL).catch((error: unknown) => {
    // Closing the window while it loads is no failure.
    if (!window.isDestroyed()) throw error;
  });
  return window;
}
