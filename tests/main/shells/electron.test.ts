import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { applyPatches } from '#engine/patches.ts';
import { CHANNELS } from '#main/shells/electron/channels.ts';
import { isolatedEnv } from '../../support/cli.ts';
import { noise } from '../../support/signals.ts';
import { writeWav } from '../../support/wav.ts';
import { app, BrowserWindow, protocol } from './fake-electron.ts';

// Another file may have loaded the shell with its own fake.
vi.hoisted(() => vi.resetModules());
vi.mock('electron', () => import('./fake-electron.ts'));

describe('the desktop shell, on a fake of Electron', () => {
  const home = mkdtempSync(join(tmpdir(), 'waveloom-test-'));
  const from = (url) => ({ senderFrame: { url, postMessage: vi.fn() } });
  let window;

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
    let state;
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
