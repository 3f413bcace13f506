import { describe, expect, test } from 'vitest';
import { joined, summed } from '../support/editor-window.ts';
import { sampled } from '../support/graphs.ts';
import { has } from '../support/rigs.ts';
import { distance, noise } from '../support/signals.ts';
import { editorWith } from './fixture.ts';

const A = noise(10_000, 1, 0.3);
/** Depths in a lane, in pixels. */
const [TITLE, FADE_HANDLE] = [8, 21];

describe.runIf(has.browser)('clips', () => {
  test('the half of a split clip is moved, trimmed, pulled out again and joined across its gap', async () => {
    const editor = await editorWith({ a: [A], long: [new Float32Array(20_000)] });
    const { window, page } = editor;
    const expectMix = (...parts) => editor.expectExport([summed(joined(...parts), joined(20_000))]);
    for (const frame of [7000, 10_000]) await window.select(frame, frame).then(() => editor.key('m'));
    await editor.selectOn('a', 4000, 4000);
    await editor.key('s');
    const at = await editor.measureView('a');
    const dragTitle = async (from, to, track = 'a') =>
      editor.drag(await at('a', from, TITLE), await at(track, to, TITLE));

    await dragTitle(6000, 9040);
    await expectMix(A.subarray(0, 4000), 3000, A.subarray(4000));
    await dragTitle(12_950, 9980);
    await expectMix(A.subarray(0, 4000), 3000, A.subarray(4000, 7000));
    await dragTitle(9950, 18_000);
    const apart = [A.subarray(0, 4000), 3000, A.subarray(4000)];
    await expectMix(...apart);

    await page.keyboard.down('Shift');
    await dragTitle(9000, 15_000, 'long');
    await page.keyboard.up('Shift');
    await editor.step(() => window.button('Mute a').click());
    await expectMix(7000, A.subarray(4000));
    for (let steps = 0; steps < 2; steps++) await editor.key('Control+z');

    await editor.selectOn('a', 0, 13_000);
    await editor.key('Control+j');
    const { x, y } = await at('a', 5500);
    await window.press('Home');
    await page.mouse.dblclick(x, y);
    await expect.poll(() => editor.selection()).toEqual([0, 13_000]);
    await expectMix(...apart);
  });

  test('a typed fade and a dragged one are straight ramps', async () => {
    const editor = await editorWith({ level: [new Float32Array(10_000).fill(0.5)] });
    const at = await editor.measureView('level');
    await editor.step(() => editor.window.type('Fade in value', '50 ms'));
    await editor.drag(await at('level', 9950, FADE_HANDLE), await at('level', 6950, FADE_HANDLE));

    const [samples] = await editor.exported();
    const fadeOut = 9999 - samples.lastIndexOf(0.5);
    expect(fadeOut).toBeCloseTo(3000, -1.5);
    const ramps = (_, frame) => 0.5 * Math.min(1, (frame + 0.5) / 2400, (9999.5 - frame) / fadeOut);
    expect(distance([samples], [sampled(10_000, ramps)])).toBeLessThan(1e-6);
  });

  test('envelope points are added, dragged and removed, and the gain between them follows a fader', async () => {
    const editor = await editorWith({ level: [new Float32Array(10_000).fill(0.25)] });
    const { window, page } = editor;
    const at = await editor.measureView('level');
    const [TOP, MIDDLE, BOTTOM] = [18, 60, 120];
    const topGain = 10 ** (6 / 20);
    await window.press('2');
    await editor.drag(await at('level', 2000, MIDDLE), await at('level', 2000, TOP));
    await editor.drag(await at('level', 5000, MIDDLE), await at('level', 8000, BOTTOM));

    const [samples] = await editor.exported();
    const [from, to] = [samples.findLastIndex((sample) => sample === samples[0]), samples.indexOf(0)];
    expect([from, to]).toEqual([expect.closeTo(2000, -1.5), expect.closeTo(8000, -1.5)]);
    const travelAt = (frame) => Math.min(1, Math.max(0, (to - frame) / (to - from)));
    const expected = sampled(10_000, (_, frame) => 0.25 * topGain * travelAt(frame) ** 3);
    expect(distance([samples], [expected])).toBeLessThan(1e-6);

    const lowPoint = await at('level', to, 100);
    await page.keyboard.down('Alt');
    await editor.step(() => page.mouse.click(lowPoint.x, lowPoint.y));
    await page.keyboard.up('Alt');
    await editor.expectExport([sampled(10_000, () => 0.25 * topGain)]);
  });

  test('a cut across two tracks leaves a gap, and is pasted over them several times', async () => {
    const B = noise(10_000, 2, 0.3);
    const editor = await editorWith({ a: [A], b: [B] });
    const mix = summed(A, B);
    await editor.window.press('Control+a');
    await editor.window.select(1000, 2000);
    await editor.key('Control+Alt+x');
    await editor.expectExport([joined(mix.subarray(0, 1000), 1000, mix.subarray(2000))]);
    await editor.window.select(5000, 5000);
    await editor.window.menu('Edit', 'Paste over several times…');
    await editor.answer('Times', 2);
    await expect.poll(() => editor.selection()).toEqual([5000, 7000]);
    const part = mix.subarray(1000, 2000);
    await editor.expectExport([
      joined(mix.subarray(0, 1000), 1000, mix.subarray(2000, 5000), part, part, mix.subarray(7000)),
    ]);
  });
});
