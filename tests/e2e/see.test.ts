import { describe, expect, test } from 'vitest';
import { has } from '../support/rigs.ts';
import { distance, noise, scaled } from '../support/signals.ts';
import { openApp } from './fixture.ts';

describe.runIf(has.browser)('the tracks', () => {
  test('the wheel zooms at the pointer down to stems, and the tooltip reads the sample', async () => {
    const { window, page } = await openApp({ tracks: { steady: [new Float32Array(480_000).fill(-0.5)] } });
    const { x, y } = await window.lanePoint('steady', 0.5);
    await page.mouse.move(Math.round(x), y);
    const tooltip = () => page.getByRole('tooltip').textContent();
    await expect.poll(tooltip).toMatch(/^0:05\.\d{3}−0\.50000 \(−6\.0 dB\)$/);
    const before = Number((await tooltip()).slice(2, 8));

    for (let notch = 0; notch < 20; notch++) await page.mouse.wheel(0, -200);
    await expect.poll(tooltip).toMatch(/^0:05\.\d{6}/);
    expect(Number((await tooltip()).slice(2, 11))).toBeCloseTo(before, 2);
    // At the greatest zoom a stem stands every 64 pixels.
    const stemGaps = async () => {
      const stems = (await window.waveformHeights('steady')).flatMap((height, column) =>
        height > 15 ? [column] : [],
      );
      return new Set(stems.slice(1).map((column, index) => column - stems[index]));
    };
    await expect.poll(stemGaps).toEqual(new Set([64]));
  });

  test('a single loud sample in ten seconds shows, and scrolls with the view', async () => {
    const click = new Float32Array(480_000);
    click[240_000] = 1;
    const { window, page } = await openApp({ tracks: { click: [click] } });
    const clickColumn = async () =>
      (await window.waveformHeights('click')).findIndex((height) => height > 30);
    await expect.poll(clickColumn).toBeGreaterThan(300);
    const before = await clickColumn();
    const { x, y } = await window.lanePoint('click', 0.2);
    await page.mouse.move(x, y);
    await page.mouse.wheel(100, 0);
    await expect.poll(clickColumn).toBe(before - 100);
  });

  test('tracks are resized and reordered by dragging', async () => {
    const { window } = await openApp({ tracks: { one: [noise(1000, 1)], two: [noise(1000, 2)] } });
    const box = await window.track('one').boundingBox();
    const edge = { x: box.x + 60, y: box.y + box.height - 3 };
    await window.drag(edge, { x: edge.x, y: edge.y + 50 });
    await expect.poll(async () => (await window.track('one').boundingBox()).height).toBe(box.height + 50);
    await window.drag({ x: edge.x, y: box.y + 18 }, { x: edge.x, y: box.y + 260 });
    await expect.poll(() => window.trackNames()).toEqual(['two', 'one']);
  });

  test('gain, pan, mute, solo and gains for each output reach the export', async () => {
    const [a, b] = [noise(9000, 1), noise(9000, 2)];
    const silence = new Float32Array(9000);
    const { window, page, exported } = await openApp({ tracks: { a: [a], b: [b] } });
    await window.type('Gain of a value', '-20 dB');
    await page.getByRole('slider', { name: 'Pan of a' }).press('Home');
    await window.button('Mute b').click();
    expect(distance(await exported(), [scaled(a, 0.1), silence])).toBeLessThan(1e-7);

    await window.button('Solo b').click();
    await window.track('b').getByText('b', { exact: true }).click();
    await window.field('A gain for each output').click();
    await window.type('Gain on output 1 value', '-inf');
    await window.type('Master value', '-20');
    expect(distance(await exported(), [silence, scaled(b, 0.1)])).toBeLessThan(1e-7);
  });

  test('a knob drags, drags finely with Shift, and resets on a double click', async () => {
    const { window, page } = await openApp({ tracks: { a: [noise(1000, 1)] } });
    const knob = page.getByRole('slider', { name: 'Pan of a' });
    const { x, y } = await knob.boundingBox();
    const turn = () => window.drag({ x: x + 10, y: y + 10 }, { x: x + 10, y: y - 40 });
    const shown = () => knob.getAttribute('aria-valuetext');
    await turn();
    await expect.poll(shown).toBe('50R');
    await knob.dblclick();
    await expect.poll(shown).toBe('C');
    await page.keyboard.down('Shift');
    await turn();
    await expect.poll(shown).toBe('5R');
  });
});
