import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { StateStore } from '#main/state-store.ts';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { applyPatches } from '#engine/patches.ts';
import { CHANNELS } from '#main/shells/electron/channels.ts';
import { isolatedEnv } from '../../support/cli.ts';
import { noise } from '../../support/signals.ts';
import { writeWav } from '../../support/wav.ts';
import {
  app,
  BrowserWindow,
  dialog,
  Menu,
  nativeTheme,
  powerSaveBlocker,
  protocol,
  session,
  systemPreferences,
} from './fake-electron.ts';

// Another file may have loaded the shell with its own fake.
vi.hoisted(() => vi.resetModules());
vi.mock('electron', () => import('./fake-electron.ts'));

describe('the desktop shell, on a fake of Electron', () => {
  const home = mkdtempSync(join(tmpdir(), 'waveloom-test-'));
  const from = (url) => ({ senderFrame: { url, postMessage: vi.fn() } });
  let window;
  let state;
  let port;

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
    [port] = event.senderFrame.postMessage.mock.calls[0][2];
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

  test('the window fits the screen, is remembered, has no permissions, and follows the theme', async () => {
    expect(window.options).toMatchObject({
      name: 'main',
      windowStatePersistence: true,
      width: 1280,
      height: 680,
    });
    expect(session.defaultSession.setPermissionCheckHandler.mock.lastCall[0]()).toBe(false);
    expect(nativeTheme.themeSource).toBe('dark');
    port.postMessage({ id: 2, command: 'changeSettings', args: { theme: 'light' } });
    await expect.poll(() => nativeTheme.themeSource).toBe('light');
  });

  test.each([
    ...['crashed', 'oom', 'killed', 'abnormal-exit', 'memory-eviction'].map((reason) => [reason, 1]),
    ...['clean-exit', 'launch-failed'].map((reason) => [reason, 0]),
  ])('a page that has gone with %s is reloaded %i times, and not at once', (reason, times) => {
    const reload = window.webContents.reload.mockClear();
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    window.webContents.emit('render-process-gone', {}, { reason });
    expect(reload).not.toHaveBeenCalled();
    vi.runAllTimers();
    expect(reload).toHaveBeenCalledTimes(times);
  });

  test.each([
    ['darwin', 'denied', 1],
    ['darwin', 'granted', 0],
    ['win32', 'denied', 1],
    ['win32', 'granted', 0],
    ['linux', 'denied', 0],
  ])('on %s, a microphone that is %s gives %i errors', async (value, status, errors) => {
    const store = new StateStore({ wantsInput: false, notices: [] });
    (await import('#main/shells/electron/microphone.ts')).tellOfRefusedMicrophone(store);
    systemPreferences.askForMediaAccess.mockResolvedValue(status === 'granted');
    systemPreferences.getMediaAccessStatus.mockReturnValue(status);
    const { platform } = process;
    Object.defineProperty(process, 'platform', { value });
    store.set({ wantsInput: true });
    Object.defineProperty(process, 'platform', { value: platform });
    await new Promise(setImmediate);
    expect(store.current.notices).toHaveLength(errors);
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

  test('a dialog opens where the last choice was made, and a cancelled one changes nothing', async () => {
    const choose = (channel, ...words) => window.handlers.get(channel)(from(window.url), ...words);
    dialog.showOpenDialog.mockResolvedValueOnce({ filePaths: [join(home, 'takes', 'a.wav')] });
    await choose(CHANNELS.chooseFiles);
    dialog.showSaveDialog.mockResolvedValue({ canceled: true, filePath: '' });
    expect(await choose(CHANNELS.chooseSavePath, 'Lead.wldiagram')).toBe(null);
    expect(dialog.showSaveDialog.mock.lastCall[1]).toMatchObject({
      defaultPath: join(home, 'takes', 'Lead.wldiagram'),
      filters: [{ extensions: ['wldiagram'] }, { extensions: ['*'] }],
    });
    await choose(CHANNELS.chooseFolder, null);
    expect(dialog.showOpenDialog.mock.lastCall[1].defaultPath).toBe(join(home, 'takes'));
  });

  test('quitting waits for the host to close', async () => {
    const quitting = { preventDefault: vi.fn() };
    app.emit('will-quit', quitting);
    expect(quitting.preventDefault).toHaveBeenCalled();
    await expect.poll(() => app.exit.mock.calls, { timeout: 20_000 }).toEqual([[]]);
  });
});
