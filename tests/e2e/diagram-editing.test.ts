import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { DiagramWindow } from '../support/diagram-window.ts';
import { has } from '../support/rigs.ts';
import { openApp } from './fixture.ts';

const FIXTURE = join(import.meta.dirname, '../../test_data/diagrams/version-1.wldiagram');
const LARGE = { viewport: { width: 1600, height: 900 } };

describe.runIf(has.browser)('the diagram editor', () => {
  test('connects, inserts, refuses loops, selects, moves, copies and undoes', async () => {
    const { window, page } = await openApp(LARGE);
    const diagram = await DiagramWindow.open(window);
    const expectCables = (...cables) => expect.poll(() => diagram.cables()).toEqual(cables);
    await window.field('Search units').fill('saw');
    expect(await page.locator('.unit-tree button').allTextContents()).toEqual(['Sawtooth']);
    await diagram.dragIn('Sawtooth', await diagram.pointAt(1, 1));
    await window.field('Search units').fill('');

    await window.drag(
      await diagram.middleOf(diagram.port('Sawtooth Out output')),
      await diagram.pointAt(2, 1),
    );
    await page.getByRole('option', { name: 'Output' }).click();
    await expectCables('Sawtooth Out to Output In');

    await diagram.dragIn('Negate', await diagram.cableInto('Output In input'));
    await expectCables('Negate Out to Output In', 'Sawtooth Out to Negate In');
    expect([await diagram.cellOf('Negate'), await diagram.cellOf('Output')]).toEqual([
      [2, 1],
      [3, 1],
    ]);

    await diagram.connect('Negate Out output', 'Sawtooth Phase input');
    await page
      .getByText(/Sawtooth.* is a loop, and a loop must pass through the input of a feedback delay/)
      .waitFor();
    await diagram.typeIn('feedback', await diagram.pointAt(4, 3));
    await diagram.unit('Feedback delay').waitFor();
    await window.drag(await diagram.pointAt(3, 1), await diagram.pointAt(4, 1));
    await window.drag(await diagram.pointAt(4, 3), await diagram.pointAt(3, 1.16));
    await expectCables(
      'Feedback delay Out to Output In',
      'Negate Out to Feedback delay In',
      'Sawtooth Out to Negate In',
    );
    await diagram.connect('Feedback delay Out output', 'Sawtooth Phase input');
    await expect.poll(() => diagram.cables()).toContain('Feedback delay Out to Sawtooth Phase');

    await diagram.typeIn('env', await diagram.pointAt(0, 1));
    await diagram.unit('Envelope').waitFor();
    await window.drag(await diagram.middleOf(diagram.port('Negate Out output')), await diagram.pointAt(0, 1));
    await page.getByRole('option', { name: 'Decay' }).click();
    await diagram.port('Envelope Decay input').waitFor();
    await window.menu('Edit', 'Disconnect inputs');
    await diagram.port('Envelope Decay input').waitFor({ state: 'detached' });
    await window.press('Delete');

    await window.drag(await diagram.pointAt(0.5, 0.5), await diagram.pointAt(2.2, 1.8));
    await page.getByText('2 units are selected.').waitFor();
    await window.drag(await diagram.pointAt(1, 1), await diagram.pointAt(0, 2));
    await expect.poll(() => diagram.cellOf('Negate')).toEqual([1, 2]);
    await window.press('Control+d');
    await expect
      .poll(async () => (await diagram.cables()).filter((cable) => cable.endsWith('Phase')))
      .toHaveLength(2);
    await window.press('Control+x');
    await expect.poll(() => diagram.names()).toHaveLength(4);
    const { x, y } = await diagram.pointAt(3, 4);
    await page.mouse.move(x, y);
    await window.press('Control+v');
    await expect.poll(() => diagram.names()).toHaveLength(6);
    expect((await diagram.cables()).filter((cable) => /Sawtooth/.test(cable))).toEqual([
      'Feedback delay Out to Sawtooth Phase',
      'Sawtooth Out to Negate In',
      'Sawtooth Out to Negate In',
    ]);

    for (let step = 0; step < 4; step++) await window.press('Control+z');
    await expect.poll(() => diagram.names()).toHaveLength(4);
    await expect.poll(() => diagram.cellOf('Negate')).toEqual([2, 1]);
    await diagram.select('Feedback delay');
    await window.menu('Edit', 'Disconnect outputs');
    await expectCables('Negate Out to Feedback delay In', 'Sawtooth Out to Negate In');

    await window.drag(
      {
        ...(await diagram.cableInto('Negate In input')),
        x: (await diagram.middleOf(diagram.port('Negate In input'))).x - 14,
      },
      await diagram.middleOf(diagram.port('Output In input')),
    );
    await expectCables('Negate Out to Feedback delay In', 'Sawtooth Out to Output In');
    await diagram.select('Negate');
    await window.button('Connect…').click();
    await page.getByRole('menuitem', { name: 'In' }).click();
    await page.getByRole('menuitem', { name: 'Sawtooth' }).click();
    await window.button('Disconnect Sawtooth from In').waitFor();
  });

  test('opens a dropped file, keeps it past a damaged one, finds its units, merges and saves', async () => {
    const { window, page, folder } = await openApp();
    await window.drop(FIXTURE);
    const diagram = new DiagramWindow(window);
    await diagram.unit('From a plugin').waitFor();
    expect(await diagram.unit('Modulator').textContent()).toContain('Amplitude400Frequency200 Hz');

    const damaged = join(folder, 'damaged.wldiagram');
    writeFileSync(damaged, readFileSync(FIXTURE, 'utf8').replace('"x": 1,', '"x": 1'));
    await window.drop(damaged);
    await page.getByText('damaged.wldiagram: line 8 is not valid JSON').waitFor();
    expect(await diagram.names()).toHaveLength(5);

    const isInView = async () => {
      const [unit, stage] = [
        await diagram.unit('Carrier').boundingBox(),
        await page.locator('.diagram-stage').boundingBox(),
      ];
      return unit.y > stage.y && unit.y + unit.height < stage.y + stage.height;
    };
    for (const findAgain of [
      () => window.press('Control+f'),
      () => page.locator('.unit-list').getByText('Carrier').click(),
    ]) {
      await page.mouse.move(600, 200);
      await page.mouse.wheel(0, 3000);
      await expect.poll(isInView).toBe(false);
      await findAgain();
      await expect.poll(isInView).toBe(true);
    }
    const widthOf = async () => (await diagram.unit('Carrier').boundingBox()).width;
    const before = await widthOf();
    await window.button('Zoom out').click();
    await expect.poll(widthOf).toBeLessThan(before);

    await window.type('Name', '<b>"Bell"</b>');
    await window.menu('Diagram', 'Merge a preset', 'Basics', 'Merge Amplitude modulation');
    await expect.poll(async () => (await diagram.names()).length).toBeGreaterThan(8);
    expect(await diagram.names()).toContain('<b>"Bell"</b>');
    await window.menu('Diagram', 'Save diagram as…');
    await window.type('Folder', folder);
    await page.getByRole('dialog').getByLabel('Name', { exact: true }).fill('merged');
    await window.button('Save').click();
    await window.button('Presets: merged').waitFor();
    expect(JSON.parse(readFileSync(join(folder, 'merged.wldiagram'), 'utf8')).units).toHaveLength(
      (await diagram.names()).length,
    );
  });
});
