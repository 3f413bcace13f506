import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { EditorWindow, joined, summed } from '../support/editor-window.ts';
import { has } from '../support/rigs.ts';
import { noise, scaled } from '../support/signals.ts';
import { editorWith, openApp } from './fixture.ts';

const A = noise(48_000, 1, 0.2);

/** Whether the middle of an element is what the pointer would meet there. */
function isInSight(locator) {
  return locator.evaluate((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  });
}

describe.runIf(has.browser)('the editor at 1280×720', () => {
  test('tracks are added and mixed from where they stand, and a new one comes into sight', async () => {
    const editor = await editorWith({ a: [A] });
    const { window, page } = editor;
    const choose = (label) => editor.step(() => page.getByRole('menu').getByText(label).click());
    await window.track('a').locator('.track-name').click({ button: 'right' });
    await choose('Mix and render to a new track');
    await editor.expectExport([scaled(A, 2)]);

    await page.locator('.track-list-end').click();
    await window.select(0, 0);
    await editor.openOperation('Generate', 'Silence', { Duration: '2 s' });
    await editor.apply();
    await editor.expectExport([summed(scaled(A, 2), joined(96_000))]);
    const [selection, ruler] = await Promise.all(
      ['.ruler-selection', '.ruler'].map((selector) => page.locator(selector).boundingBox()),
    );
    expect(selection.width / ruler.width).toBeCloseTo(0.98);

    await window.button('Add track').click();
    await choose('Add mono track');
    for (let added = 0; added < 3; added++) await editor.menu('Tracks', 'Add stereo track');
    await expect.poll(() => isInSight(window.track('Audio 4'))).toBe(true);
    await window.press('Control+Shift+F');
    await editor.step(() => window.button('Solo a').click());
    await editor.expectExport([joined(A, 48_000)]);

    await window.track('a').locator('.track-name').dblclick();
    await editor.step(() => window.type('Track name', 'Voice'));
    await window.button('Master effects').click();
    await window.field('Name').waitFor({ state: 'detached' });
    await window.track('Voice').locator('.track-name').click();
    expect(await window.field('Name').inputValue()).toBe('Voice');

    await window.field('Master').click({ button: 'right' });
    await choose('Automation lane');
    const lane = page.locator('.automation-curve');
    await expect.poll(() => isInSight(lane)).toBe(true);
    await editor.key('Control+Shift+F');
    await expect.poll(() => Promise.all([window.track('Voice'), lane].map(isInSight))).toEqual([true, true]);
    expect(await page.locator('.track-list').evaluate((list) => list.scrollHeight - list.clientHeight)).toBe(
      0,
    );
  });

  test('dropped labels draw lines through the tracks, and a region is stretched by its end', async () => {
    const app = await openApp({ tracks: { a: [A] } });
    const editor = new EditorWindow(app);
    const { window, page, folder } = app;
    await editor.countInSamples();
    const at = await editor.measureView('a');
    writeFileSync(join(folder, 'labels.txt'), '0.25\t0.5\t<b>Verse</b>\n');
    await editor.step(() => window.drop(join(folder, 'labels.txt')));

    const [from, to] = [await at('a', 12_000), await at('a', 24_000)];
    const lines = await page.locator('.marker-lines > *').boundingBox();
    expect([lines.x, lines.x + lines.width]).toEqual([from, to].map(({ x }) => expect.closeTo(x, -0.5)));
    expect([lines.y < from.y, lines.y + lines.height > from.y]).toEqual([true, true]);

    const y = (await page.locator('.marker-end').boundingBox()).y + 8;
    await editor.drag({ x: to.x - 1, y }, { x: (await at('a', 47_900)).x, y });
    await window.button('Marker <b>Verse</b>').click();
    expect(await editor.selection()).toEqual([12_000, 48_000]);
  });

  test('the history stays in sight, and every control has a name', async () => {
    const editor = await editorWith({ a: [A, A] });
    const { window, page } = editor;
    const expectNames = async () => {
      const tree = await page.locator('body').ariaSnapshot();
      expect(tree).toMatch(/- button "/);
      expect(
        tree.match(/- (button|textbox|combobox|slider|checkbox|meter|dialog)( \[.*|:.*)?$/gm),
      ).toBeNull();
    };
    await window.press('Control+a');
    await editor.key('Shift+G');
    await expect.poll(() => isInSight(window.button('Step 2: Change track view'))).toBe(true);
    await expectNames();

    for (const path of [
      ['File', 'Settings…'],
      ['File', 'Export audio…'],
      ['File', 'Save project as…'],
      ['Edit', 'Move to…'],
      ['Generate', 'Drawn spectrum…'],
      ['Process', 'Combine two sounds…'],
      ['Process', 'Plot spectrum…'],
    ]) {
      await window.menu(...path);
      expect(await isInSight(page.getByRole('dialog').getByRole('button').last())).toBe(true);
      await expectNames();
      await window.press('Escape');
    }
  });
});
