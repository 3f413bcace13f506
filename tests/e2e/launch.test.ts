import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { _electron } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { isolatedEnv, WAVELOOM } from '../support/cli.ts';
import { noise } from '../support/signals.ts';
import { writeWav } from '../support/wav.ts';
import { quietHome } from './fixture.ts';

/** Loading the package would start a download, so this only looks. */
function installedElectron() {
  const pointer = 'node_modules/electron/path.txt';
  const binary = existsSync(pointer) && resolve('node_modules/electron/dist', readFileSync(pointer, 'utf8'));
  const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  return hasDisplay && binary && existsSync(binary) ? binary : undefined;
}

/** The path of a packaged app takes the place of the checkout. */
const { WAVELOOM_APP } = process.env;

async function launch(home, ...files) {
  const app = await _electron.launch({
    executablePath: WAVELOOM_APP ? resolve(WAVELOOM_APP) : installedElectron(),
    args: [...(WAVELOOM_APP ? [] : ['.']), ...files],
    env: isolatedEnv(home),
  });
  const child = app.process();
  // Any gentler signal would only have it ask about unsaved work.
  onTestFinished(() => void child.kill('SIGKILL'));
  return { app, child, page: await app.firstWindow() };
}

test.runIf(WAVELOOM_APP || installedElectron())(
  'the real Electron opens a window with the file that it was given, quits, and remembers the window',
  async () => {
    const home = quietHome();
    const { app, child, page } = await launch(home, writeWav(join(home, 'given.wav'), [noise(48_000, 1)]));
    await page.getByRole('img', { name: 'Waveform of given' }).waitFor();
    expect(await page.evaluate('typeof require')).toBe('undefined');
    // With or without a device, the engine's process has run, loaded PortAudio and answered.
    const device = page.getByRole('status', { name: 'Audio device' });
    await device.locator('.status-dot:is([data-status=open], [data-status=unavailable])').waitFor();
    expect(await device.textContent()).not.toMatch(/engine stopped|addon|naudiodon|libportaudio/);
    const menus = () =>
      app.evaluate(({ Menu }) => Menu.getApplicationMenu()?.items.map(({ label }) => label));
    await expect.poll(menus).toContain('Transport');

    const sizeOf = (each) => each.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getSize());
    const [width, height] = await sizeOf(app);
    await app.evaluate(
      ({ BrowserWindow, dialog }, [w, h]) => {
        BrowserWindow.getAllWindows()[0].setSize(w, h);
        dialog.showMessageBox = async (_, { buttons }) => ({ response: buttons.indexOf('Don’t save') });
      },
      [width, height - 30],
    );
    await expect.poll(() => sizeOf(app)).toEqual([width, height - 30]);
    await app.close();
    await expect.poll(() => child.exitCode).toBe(0);
    const again = await launch(home);
    await expect.poll(() => sizeOf(again.app)).toEqual([width, height - 30]);
  },
);

test.runIf(process.platform === 'linux' && !WAVELOOM_APP)(
  'without Electron, one line says so and a browser is opened',
  async () => {
    const home = quietHome();
    const [browser, opened] = [join(home, 'browser'), join(home, 'opened')];
    writeFileSync(browser, `#!/bin/sh\necho "$1" > '${opened}'\n`, { mode: 0o755 });
    const desktop = { BROWSER: browser, DISPLAY: '', WAYLAND_DISPLAY: '', XDG_CURRENT_DESKTOP: 'X-Generic' };
    const env = isolatedEnv(home, { ELECTRON_OVERRIDE_DIST_PATH: join(home, 'absent'), ...desktop });
    const app = spawn(process.execPath, [WAVELOOM], { env });
    onTestFinished(async () => {
      if (app.kill()) await once(app, 'exit');
    });

    const [[said], [url]] = await Promise.all(
      [app.stderr, app.stdout].map((stream) => once(createInterface(stream), 'line')),
    );
    expect(said).toMatch(/Electron's binary cannot be had, so Waveloom opens in your browser/);
    expect((await fetch(url)).status).toBe(200);
    await expect.poll(() => existsSync(opened) && readFileSync(opened, 'utf8').trim()).toBe(url);
  },
);
