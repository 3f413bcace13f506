import { expect } from 'vitest';
import { distance } from './signals.ts';

/** What a user can do in the editor, on top of an opened app. Times are in frames unless they say otherwise. */
export class EditorWindow {
  window;
  page;
  exported;
  folder;

  constructor({ window, exported, folder }) {
    this.folder = folder;
    this.window = window;
    this.page = window.page;
    this.exported = exported;
  }

  /** Does something, and waits until the history has moved and the host has answered. */
  async step(action) {
    const current = () => this.page.locator('.history [aria-current=true]').getAttribute('aria-label');
    const before = await current();
    await action();
    await expect.poll(current).not.toBe(before);
    await this.window.untilAnswered();
  }

  key(chord) {
    return this.step(() => this.window.press(chord));
  }

  menu(...path) {
    return this.step(() => this.window.menu(...path));
  }

  drag(from, to) {
    return this.step(() => this.window.drag(from, to));
  }

  async answer(label, text) {
    await this.page.getByRole('dialog').getByLabel(label, { exact: true }).fill(String(text));
    await this.key('Enter');
  }

  async countInSamples() {
    await this.window.menu('View', 'Ruler', 'Samples');
    await expect.poll(() => this.window.field('Selection start').inputValue()).not.toContain(':');
  }

  async selection() {
    const texts = await Promise.all(
      ['start', 'end'].map((edge) => this.window.field(`Selection ${edge}`).inputValue()),
    );
    return texts.map((text) => Number(text.replaceAll(',', '')));
  }

  async selectOn(name, start, end) {
    await this.window.track(name).locator('.track-name').click();
    await this.window.select(start, end);
  }

  /** Measures the view with two clicks, and returns what gives the point of a frame at some depth in a lane. */
  async measureView(name) {
    const samples = [];
    await this.page.keyboard.down('Alt');
    for (const share of [0.1, 0.9]) {
      const { x, y } = await this.window.lanePoint(name, share);
      await this.page.mouse.click(Math.round(x), y);
      samples.push([Math.round(x), (await this.selection())[0]]);
    }
    await this.page.keyboard.up('Alt');
    const [[x0, frame0], [x1, frame1]] = samples;
    return async (track, frame, depth = 60) => ({
      x: x0 + ((frame - frame0) * (x1 - x0)) / (frame1 - frame0),
      y: (await this.window.lanePoint(track, 0, 0)).y + depth,
    });
  }

  async expectExport(channels, tolerance = 1e-6) {
    expect(distance(await this.exported(), channels)).toBeLessThan(tolerance);
  }

  /** `fields` are typed or chosen by their labels. */
  async openOperation(menu, label, fields = {}) {
    await this.window.menu(menu, `${label}…`);
    const dialog = this.page.getByRole('dialog');
    for (const [name, value] of Object.entries(fields)) {
      const field = dialog.getByLabel(name, { exact: true });
      if (await field.evaluate((element) => element.matches('select')))
        await field.selectOption({ label: value });
      else await field.fill(String(value)).then(() => field.blur());
    }
    return dialog;
  }

  async apply() {
    await this.step(() => this.window.button('Apply').click());
    await this.page.getByRole('dialog').waitFor({ state: 'detached' });
  }

  /** In the browser shell's own file chooser. */
  async saveAs(folder, name) {
    await this.window.type('Folder', folder);
    await this.page.getByRole('dialog').getByLabel('Name', { exact: true }).fill(name);
    await this.page.getByRole('dialog').getByRole('button', { name: 'Save', exact: true }).click();
  }

  async choose(folder, name) {
    await this.window.type('Folder', folder);
    await this.window.field('Contents').getByText(name, { exact: true }).dblclick();
  }
}

export function joined(...parts) {
  return Float32Array.from(
    parts.flatMap((part) => Array.from(typeof part === 'number' ? new Float32Array(part) : part)),
  );
}

export function summed(...parts) {
  return Float32Array.from({ length: Math.max(...parts.map(({ length }) => length)) }, (_, frame) =>
    parts.reduce((sum, part) => sum + (part[frame] ?? 0), 0),
  );
}
