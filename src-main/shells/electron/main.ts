import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app, type BrowserWindow, dialog, Menu, protocol, session } from 'electron';
import * as z from 'zod';
import { describeError } from '../../describe-error.ts';
import { Host } from '../../host.ts';
import { userDataFolder } from '../../storage/user-data.ts';
import { readRendererFile } from '../renderer-files.ts';
import { keepAwakeWhileRecording } from './keep-awake.ts';
import { tellOfRefusedMicrophone } from './microphone.ts';
import { APP_SCHEME, openWindow } from './window.ts';

protocol.registerSchemesAsPrivileged([{ scheme: APP_SCHEME, privileges: { standard: true, secure: true } }]);

const handOverSchema = z.object({ files: z.array(z.string()) });

/** An unpackaged app has its own folder as the first word that is not a switch. */
function filesFromArguments(): string[] {
  const words = process.argv.slice(1).filter((word) => !word.startsWith('-'));
  // Linux's file managers hand over URLs.
  return words
    .slice(app.isPackaged ? 0 : 1)
    .map((word) => (word.startsWith('file://') ? fileURLToPath(word) : resolve(word)));
}

function guardSession(): void {
  protocol.handle(APP_SCHEME, async ({ url }) => {
    const file = await readRendererFile(new URL(url).pathname);
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
  session.defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  session.defaultSession.setPermissionCheckHandler(() => false);
}

async function start(): Promise<void> {
  // Electron's lock goes by this folder, so there is one instance for each user data folder.
  const ownFolder = join(userDataFolder(), 'window');
  mkdirSync(ownFolder, { recursive: true });
  app.setPath('userData', ownFolder);
  const files = filesFromArguments();
  if (!app.requestSingleInstanceLock({ files })) return app.quit();

  const host = new Host();
  let window: BrowserWindow | null = null;
  function bringUp(paths: string[]): void {
    void host.openPaths(paths);
    if (!window || window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
  }
  app.on('open-file', (event, path) => {
    event.preventDefault();
    bringUp([path]);
  });
  app.on('second-instance', (_event, _words, _folder, data) =>
    bringUp(handOverSchema.safeParse(data).data?.files ?? []),
  );
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void host.close().finally(() => app.exit());
  });
  // The page supplies the menus. Electron's own would offer a reload and its developer tools.
  Menu.setApplicationMenu(null);

  await app.whenReady();
  guardSession();
  keepAwakeWhileRecording(host.state);
  tellOfRefusedMicrophone(host.state);
  void host.output.connect();
  void host.openPaths(files);
  window = await openWindow(host);
}

// Not awaited: Electron holds its ready event back until the entry module has finished loading.
start().catch((error: unknown) => {
  dialog.showErrorBox('Waveloom could not start', describeError(error));
  app.exit(1);
});
