import { resolve } from 'node:path';
import { app, dialog, Menu, protocol, session } from 'electron';
import { describeError } from '../../describe-error.ts';
import { Host } from '../../host.ts';
import { readRendererFile } from '../renderer-files.ts';
import { APP_SCHEME, openWindow } from './window.ts';

protocol.registerSchemesAsPrivileged([{ scheme: APP_SCHEME, privileges: { standard: true, secure: true } }]);

/** An unpackaged app has its own folder as the first word that is not a switch. */
function filesFromArguments(): string[] {
  const words = process.argv.slice(1).filter((word) => !word.startsWith('-'));
  return words.slice(app.isPackaged ? 0 : 1).map((word) => resolve(word));
}

async function start(): Promise<void> {
  const host = new Host();
  app.on('open-file', (event, path) => {
    event.preventDefault();
    void host.openPaths([path]);
  });
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void host.close().finally(() => app.exit());
  });

  await app.whenReady();
  protocol.handle(APP_SCHEME, async ({ url }) => {
    const file = await readRendererFile(new URL(url).pathname);
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
  session.defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  // The menus are in the window. On macOS, text fields need the Edit roles for their shortcuts.
  const isMac = process.platform === 'darwin';
  Menu.setApplicationMenu(isMac ? Menu.buildFromTemplate([{ role: 'appMenu' }, { role: 'editMenu' }]) : null);

  void host.output.connect();
  void host.openPaths(filesFromArguments());
  await openWindow(host);
}

// Not awaited: Electron holds its ready event back until the entry module has finished loading.
start().catch((error: unknown) => {
  dialog.showErrorBox('Waveloom could not start', describeError(error));
  app.exit(1);
});
