import { chromium } from 'playwright-core';
import { findChromium } from '../../scripts/system-packages.ts';

export function launchBrowser() {
  return chromium.launch({
    executablePath: findChromium(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
}

/** Runs in the page, and counts the requests that the host has not answered. */
function countUnanswered() {
  const answer = /^.{1,2}type.(reply|failure)/s;
  globalThis.WebSocket = class extends WebSocket {
    constructor(url) {
      super(url);
      globalThis.unanswered = 0;
      this.addEventListener('message', ({ data }) => {
        if (answer.test(String.fromCharCode(...new Uint8Array(data.slice(0, 16))))) globalThis.unanswered--;
      });
    }

    send(request) {
      globalThis.unanswered++;
      super.send(request);
    }
  };
}

/** What a user can do in the window, by the names that a user sees. */
export class AppWindow {
  page;
  /** Exceptions and console errors of the page. */
  faults = [];

  static async open(browser, url, options = {}) {
    const window = new AppWindow();
    window.page = await browser.newPage({ viewport: { width: 1280, height: 720 }, ...options });
    window.page.setDefaultTimeout(20_000);
    window.page.on('pageerror', (error) => window.faults.push(error.message));
    window.page.on(
      'console',
      (line) =>
        line.type() === 'error' && !line.text().includes('WebSocket') && window.faults.push(line.text()),
    );
    await window.page.addInitScript(countUnanswered);
    await window.page.goto(url);
    await window.page.getByRole('main').waitFor();
    return window;
  }

  /** The browser's own drag and drop, with files from the disk. */
  drop(...files) {
    return this.dropAt({ x: 600, y: 400 }, ...files);
  }

  async dropAt({ x, y }, ...files) {
    const devtools = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files, dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await devtools.send('Input.dispatchDragEvent', { type, x, y, data });
    await devtools.detach();
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  field(name) {
    return this.page.getByLabel(name, { exact: true });
  }

  track(name) {
    return this.page.getByRole('region', { name: `Track ${name}`, exact: true });
  }

  trackNames() {
    return this.page
      .locator('.track[aria-label^="Track "]')
      .evaluateAll((rows) => rows.map((row) => row.ariaLabel.slice('Track '.length)));
  }

  async menu(title, ...path) {
    await this.page.getByRole('menubar').getByRole('menuitem', { name: title, exact: true }).click();
    for (const label of path)
      await this.page.getByRole('menu').last().getByText(label, { exact: true }).click();
    await this.page.getByRole('menu').first().waitFor({ state: 'detached' });
  }

  press(chord) {
    return this.page.keyboard.press(chord);
  }

  async type(name, text) {
    await this.field(name).fill(String(text));
    await this.press('Enter');
    await this.page.waitForFunction(
      () => !document.activeElement.matches('input') || document.activeElement.closest('form'),
    );
  }

  async select(start, end) {
    await this.type('Selection start', start);
    await this.type('Selection end', end);
  }

  async drag(from, to) {
    await this.page.mouse.move(from.x, from.y);
    await this.page.mouse.down();
    await this.page.mouse.move(to.x, to.y, { steps: 5 });
    await this.page.mouse.up();
    await this.untilAnswered();
  }

  /** A change shows before its reply has come, and a drag makes many changes. */
  untilAnswered() {
    return this.page.waitForFunction(() => !globalThis.unanswered, null, { polling: 10 });
  }

  /** A point in a track's lane, by its share of the lane's width and height. */
  async lanePoint(name, across, down = 0.6) {
    const { x, y, width, height } = await this.track(name).locator('.lane').boundingBox();
    return { x: x + across * width, y: y + down * height };
  }

  /** For each column of a lane's canvas, how many pixels the waveform covers. */
  waveformHeights(name) {
    return this.track(name)
      .getByRole('img', { name: /^Waveform/ })
      .evaluate((canvas) => {
        const belowTitle = 18;
        const { data, width, height } = canvas
          .getContext('2d')
          .getImageData(0, belowTitle, canvas.width, canvas.height - belowTitle);
        return Array.from({ length: width }, (_, x) => {
          let covered = 0;
          for (let y = 0; y < height; y++) if (data[4 * (y * width + x) + 3] > 100) covered++;
          return covered;
        });
      });
  }

  async seconds() {
    const [hours, minutes, seconds] = (await this.field('Position').textContent()).split(':').map(Number);
    return 3600 * hours + 60 * minutes + seconds;
  }

  async isPlaying() {
    return (await this.button('Play').getAttribute('aria-pressed')) === 'true';
  }

  untilStopped() {
    return this.page.locator('[aria-label=Stop]:disabled').waitFor();
  }

  async playToEnd() {
    await this.press('Space');
    await this.page.locator('[aria-label=Stop]:enabled').waitFor();
    await this.untilStopped();
  }

  untilDeviceOpens() {
    return this.page.locator('.status-dot[data-status=open]').waitFor();
  }

  /** `choices` picks an option, by its value, in each named field of the export dialog. */
  async exportTo(folder, name, choices = {}) {
    await this.press('Control+Shift+E');
    const dialog = this.page.getByRole('dialog');
    await dialog.getByLabel('Name', { exact: true }).fill(name);
    await dialog.getByLabel('Folder').fill(folder);
    for (const [label, value] of Object.entries({ Format: 'wav', ...choices })) {
      await dialog.getByRole('combobox', { name: label, exact: true }).selectOption(String(value));
    }
    await this.button('Export').click();
    const toast = this.page.getByRole('status').filter({ hasText: 'Exported' });
    await toast.getByRole('button', { name: 'Dismiss' }).click({ timeout: 120_000 });
  }
}
