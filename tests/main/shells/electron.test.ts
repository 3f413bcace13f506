import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { StateStore } from '#main/state-store.ts';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { applyPatches } from '#engine/patches.ts';
import { CHANNELS } from '#main/shells/electron/channels.ts';
import { isolatedEnv } from '../../support/cli.ts';
import { noise } from '../../support/signals.ts';
import { writeWav } from '../../support/wav.ts';
import { app, BrowserWindow, Menu, powerSaveBlocker, protocol, session } from './fake-electron.ts';

// Another file may have loaded the shell with its own fake.
vi.hoisted(() => vi.resetModules());
vi.mock('electron', () => import('./fake-electron.ts'));

describe('the desktop shell, on a fake of Electron', () => {
  const home = mkdtempSync(join(tmpdir(), 'waveloom-test-'));
  const from = (url) => ({ senderFrame: { url, postMessage: vi.fn() } });
  let window;
  let state;

  beforeAll(async () => {
    Object.assign(process.env, isolatedEnv(home));
    process.argv = ['electron', '--a-switch', '/the/app', writeWav(join(home, 'given.wav'), [noise(100, 1)])];
    await import('#main/shells/electron/main.ts');
    window = await vi.waitUntil(() => BrowserWindow.opened[0]);
  });
  afterAll(() => rmSync(home, { recursive: true, force: true }));

  test('the page is sandboxed, and can neither navigate nor open windows', () => {
    expect(window.options.webPreferences).toMatchObject({
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
    });
    expect(window.webContents.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: 'deny' });
    const navigation = { preventDefault: vi.fn() };
    window.webContents.emit('will-navigate', navigation);
    expect(navigation.preventDefault).toHaveBeenCalled();
  });

  test('the page is served with a strict content security policy', async () => {
    const response = await protocol.handle.mock.calls[0][1]({ url: window.url });
    expect(response.headers.get('Content-Security-Policy')).toContain("default-src 'none'");
    expect(await response.text()).toContain('<title>Waveloom');
  });

  test('the page gets a port to the host, which has imported the arguments', async () => {
    const event = from(window.url);
    window.webContents.ipc.emit(CHANNELS.port, event);
    const [port] = event.senderFrame.postMessage.mock.calls[0][2];
    port.on('message', ({ data }) => (state = data.state ?? applyPatches(state, data.patches ?? [])));
    port.postMessage({
      id: 1,
      command: 'edit',
      args: { edit: { type: 'setMaster', changes: { masterGainDb: -3 } } },
    });
    await expect
      .poll(() => state?.project, { timeout: 20_000 })
      .toMatchObject({ masterGainDb: -3, tracks: [{ name: 'given' }] });
  });

  test('a second instance hands its files to the first, which comes to the front', async () => {
    expect(app.setPath.mock.calls).toEqual([['userData', join(home, 'window')]]);
    expect(app.requestSingleInstanceLock.mock.calls).toEqual([[{ files: [join(home, 'given.wav')] }]]);
    app.emit('second-instance', {}, [], '/', { files: [writeWav(join(home, 'later.wav'), [noise(100, 2)])] });
    await expect.poll(() => state.project.tracks.at(-1).name, { timeout: 20_000 }).toBe('later');
    expect([window.restore.mock.calls, window.focus.mock.calls]).toEqual([[[]], [[]]]);
  });

  test('only our page sets the menus, and hears what is chosen', () => {
    const menus = [{ label: 'Go', isEnabled: true, groups: [[{ label: 'On', isEnabled: true, id: 7 }]] }];
    window.webContents.ipc.emit(CHANNELS.showMenus, from('https://other.example/'), menus);
    window.webContents.ipc.emit(CHANNELS.showMenus, from(window.url), [{ role: 'toggleDevTools' }]);
    expect(Menu.setApplicationMenu.mock.calls).toEqual([[null]]);
    window.webContents.ipc.emit(CHANNELS.showMenus, from(window.url), menus);
    Menu.setApplicationMenu.mock.lastCall[0]
      .find(({ label }) => label === 'Go')
      .submenu[0].click(null, null, {});
    expect(window.webContents.send.mock.calls).toEqual([[CHANNELS.menuChosen, 7]]);
  });

  test('the window is remembered, has no permissions, and comes back after a crash', () => {
    expect(window.options).toMatchObject({ name: 'main', windowStatePersistence: true });
    expect(session.defaultSession.setPermissionCheckHandler.mock.lastCall[0]()).toBe(false);
    for (const reason of ['clean-exit', 'oom'])
      window.webContents.emit('render-process-gone', {}, { reason });
    expect(window.webContents.reload).toHaveBeenCalledOnce();
  });

  test('the computer stays awake for as long as sound or notes are recorded', async () => {
    const store = new StateStore({ take: null, notesGoTo: null });
    (await import('#main/shells/electron/keep-awake.ts')).keepAwakeWhileRecording(store);
    for (const change of [{ take: {} }, { notesGoTo: 'track-1' }, { take: null }]) store.set(change);
    expect([powerSaveBlocker.start.mock.calls.length, powerSaveBlocker.stop.mock.calls]).toEqual([1, []]);
    store.set({ notesGoTo: null });
    expect(powerSaveBlocker.stop.mock.calls).toEqual([[0]]);
  });

  test('another page gets neither a port nor a dialog', async () => {
    const event = from('https://other.example/');
    window.webContents.ipc.emit(CHANNELS.port, event);
    expect(event.senderFrame.postMessage).not.toHaveBeenCalled();
    expect(await window.handlers.get(CHANNELS.chooseFiles)(event)).toEqual([]);
    expect(await window.handlers.get(CHANNELS.chooseFiles)(from(window.url))).toEqual(['/chosen.wav']);
  });

  test('quitting waits for the host to close', async () => {
    const quitting = { preventDefault: vi.fn() };
    app.emit('will-quit', quitting);
    expect(quitting.preventDefault).toHaveBeenCalled();
    await expect.poll(() => app.exit.mock.calls, { timeout: 20_000 }).toEqual([[]]);
  });
});
