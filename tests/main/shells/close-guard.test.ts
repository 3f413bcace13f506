import { EventEmitter, once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { guardClosing } from '#main/shells/electron/close-guard.ts';
import { FileDialogs } from '#main/shells/electron/file-dialogs.ts';
import { hostWith, startHost } from '../../support/host.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { noise } from '../../support/signals.ts';
import { dialog } from './fake-electron.ts';

// Another file may have loaded the shell with its own fake.
vi.hoisted(() => vi.resetModules());
vi.mock('electron', () => import('./fake-electron.ts'));

function tryToClose(host, button = '') {
  const [window, event] = [
    Object.assign(new EventEmitter(), { destroy: vi.fn() }),
    { preventDefault: vi.fn() },
  ];
  dialog.showMessageBox.mockImplementation((_, { buttons }) =>
    Promise.resolve({ response: buttons.indexOf(button) }),
  );
  guardClosing(window as never, host, new FileDialogs(window as never, host.state));
  window.emit('close', event);
  return { window, wasHeld: event.preventDefault.mock.calls.length > 0 };
}

test('on a fake of Electron, a window closes at once unless it has unsaved work, which it asks about', async () => {
  expect(tryToClose(startHost().host).wasHeld).toBe(false);

  const { host } = await hostWith({ a: [noise(100, 1)] });
  const cancelled = tryToClose(host, 'Cancel');
  const filePath = join(scratchFolder(), 'Kept.waveloom');
  dialog.showSaveDialog.mockResolvedValue({ canceled: false, filePath });
  const saved = tryToClose(host, 'Save');
  await vi.waitUntil(() => saved.window.destroy.mock.calls.length > 0, { timeout: 20_000 });
  expect([
    cancelled.wasHeld,
    cancelled.window.destroy.mock.calls,
    existsSync(join(filePath, 'project.json')),
  ]).toEqual([true, [], true]);
});

test('on a fake of Electron, work that is not to be saved is not offered again', async () => {
  const { host, home } = await hostWith({ a: [noise(100, 1)] });
  const { window } = tryToClose(host, 'Don’t save');
  await vi.waitUntil(() => window.destroy.mock.calls.length > 0, { timeout: 20_000 });
  expect(startHost(home).host.state.current.recoverable).toEqual([]);
});

test('on a fake of Electron, a running job is asked about once, however often the window is told to close', async () => {
  const { host } = startHost();
  void host.jobs.start('Exporting mix.wav', ({ signal }) => once(signal, 'abort').then(() => undefined));
  dialog.showMessageBox.mockClear();
  const kept = tryToClose(host, 'Cancel');
  kept.window.emit('close', { preventDefault() {} });
  expect(dialog.showMessageBox.mock.calls.map(([, { message }]) => message)).toEqual([
    'Quit without finishing "Exporting mix.wav"?',
  ]);
  const { window } = tryToClose(host, 'Quit');
  await vi.waitUntil(() => window.destroy.mock.calls.length > 0);
  expect([kept.wasHeld, kept.window.destroy.mock.calls]).toEqual([true, []]);
});
