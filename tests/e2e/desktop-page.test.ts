import { describe, expect, onTestFinished, test } from 'vitest';
import { menuEntrySchema } from '#main/api/native-menus.ts';
import { connectWindow } from '#main/api/connection.ts';
import { menuTemplate } from '#main/shells/electron/menus.ts';
import { readRendererFile } from '#main/shells/renderer-files.ts';
import { launchBrowser } from '../support/browser.ts';
import { startHost } from '../support/host.ts';
import { has } from '../support/rigs.ts';

/** Runs in the page, as a FAKE of what the preload script offers. */
function fakeBridge() {
  const { port1: ours, port2: theirs } = new MessageChannel();
  ours.onmessage = ({ data }) => globalThis.toHost(data);
  globalThis.fromHost = (message) => ours.postMessage(message);
  globalThis.desktop = {
    requestPort() {
      postMessage('waveloom-port', location.origin, [theirs]);
      globalThis.connect();
    },
    showMenus(menus, choose) {
      globalThis.choose = choose;
      globalThis.showMenus(menus);
    },
  };
}

describe.runIf(has.browser)('the page as Electron would show it', () => {
  test('has no menu bar of its own, and its native menus follow the state and run commands', async () => {
    const [{ host, project }, browser] = [startHost(), await launchBrowser()];
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const tell = (name, value) =>
      page.evaluate(([key, data]) => globalThis[key](data), [name, value]).catch(() => {});
    let [connection, template] = [null, []];
    await page.route('**', async (route) =>
      route.fulfill(await readRendererFile(new URL(route.request().url()).pathname)),
    );
    await page.exposeFunction(
      'connect',
      () => void (connection = connectWindow(host, (message) => tell('fromHost', message))),
    );
    await page.exposeFunction('toHost', (request) => connection.receive(request));
    await page.exposeFunction('showMenus', (menus) => {
      template = menuTemplate(menuEntrySchema.array().parse(menus), false, (id) => void tell('choose', id));
    });
    await page.addInitScript(fakeBridge);
    await page.goto('http://localhost/');
    const item = (...labels) =>
      labels.reduce((menu, wanted) => menu?.submenu.find(({ label }) => label === wanted), {
        submenu: template,
      });

    await expect
      .poll(() => item('Edit', 'Undo'))
      .toMatchObject({ enabled: false, accelerator: 'CommandOrControl+Z' });
    expect(await page.getByRole('menubar').count()).toBe(0);
    item('Tracks', 'Add stereo track').click(null, null, {});
    await expect.poll(() => item('Edit', 'Undo').enabled).toBe(true);
    expect(project().tracks).toHaveLength(1);
    item('View', 'Analyzer').click(null, null, {});
    await expect
      .poll(() => item('Library', 'Measure', 'Tempo'))
      .toMatchObject({ type: 'checkbox', checked: true });
  });
});
