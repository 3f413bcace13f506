import { describe, expect, test } from 'vitest';
import { joined } from '../support/editor-window.ts';
import { amplitudeAt, sampled } from '../support/graphs.ts';
import { has } from '../support/rigs.ts';
import { decibels, distance, middle, noise, peak, rms, scaled, sine } from '../support/signals.ts';
import { editorWith } from './fixture.ts';

/** Applies an operation through its dialog, exports, and undoes it. */
async function resultOf(editor, menu, label, fields = {}) {
  await editor.openOperation(menu, label, fields);
  await editor.apply();
  const [samples] = await editor.exported();
  await editor.key('Control+z');
  return samples;
}

describe.runIf(has.browser)('what operations give through their dialogs', () => {
  test('those that keep the length change the selection, and nothing around it', async () => {
    const whole = noise(3000, 1, 0.3).map((sample) => sample + 0.1);
    const part = whole.slice(1000, 2000);
    const editor = await editorWith({ a: [whole] });
    const around = (changed) => joined(whole.subarray(0, 1000), changed, whole.subarray(2000));
    const expectResult = async (label, fields, sampleAt) => {
      const samples = await resultOf(editor, 'Process', label, fields);
      expect(distance([samples], [around(part.map(sampleAt))]), label).toBeLessThan(1e-6);
    };
    const mean = part.reduce((sum, sample) => sum + sample) / 1000;
    await editor.selectOn('a', 1000, 2000);

    await expectResult('Normalize', { 'Peak value': -20 }, (x) => (0.1 * x) / peak(part));
    await expectResult('Remove DC offset', {}, (x) => x - mean);
    await expectResult('Invert', {}, (x) => -x);
    await expectResult('Reverse', {}, (_, frame) => part[999 - frame]);
    await expectResult('Fade in', {}, (x, frame) => (x * frame) / 999);
    await expectResult(
      'Fade out',
      { Shape: 'Equal power' },
      (x, frame) => x * Math.cos((Math.PI / 2) * (frame / 999)),
    );
    const constant = 'Arithmetic with a constant';
    await expectResult(constant, { Operator: 'Add', Value: 0.25 }, (x) => x + 0.25);
    await expectResult(constant, { Operator: 'Multiply', Value: -2 }, (x) => -2 * x);
    await expectResult(constant, { Operator: 'Power', Value: 2 }, (x) => x * x);
    await expectResult(constant, { Operator: 'Logarithm', Value: 10 }, (x) => Math.log10(Math.abs(x)));
    await expectResult(constant, { Operator: 'Set', Value: 0.5 }, () => 0.5);

    await editor.openOperation('Process', 'Gain');
    await editor.page.keyboard.type('-20\n');
    await editor.key('Enter');
    await editor.expectExport([around(scaled(part, 0.1))]);
  });

  test('a low-pass keeps the phase, a change of speed the shape, and a pause is shortened', async () => {
    const [low, high] = [500, 9000].map((hertz) => sine(hertz, 9600, 48_000, 0.25));
    const tones = low.map((sample, frame) => sample + high[frame]);
    const editor = await editorWith({ a: [joined(tones, 48_000, tones)] });
    await editor.window.press('Control+a');

    const filtered = await resultOf(editor, 'Process', 'Low-pass (linear phase)', { 'Cutoff value': '2k' });
    expect(distance([middle(filtered.subarray(0, 9600))], [middle(low)])).toBeLessThan(1e-4);

    const faster = await resultOf(editor, 'Process', 'Change speed', { 'Speed value': 2 });
    expect(faster).toHaveLength(33_600);
    const everyOther = tones.filter((_, frame) => frame % 2 === 0);
    expect(distance([middle(faster.subarray(0, 4800))], [middle(everyOther)])).toBeLessThan(1e-3);

    const shortened = await resultOf(editor, 'Process', 'Truncate silence');
    expect(shortened.length).toBeCloseTo(2 * 9600 + 12_000, -1);
    expect([shortened.subarray(0, 9600), shortened.subarray(-9600)]).toEqual([tones, tones]);
  });

  test('two stored selections combine into a third by each operator and each length', async () => {
    const editor = await editorWith({
      a: [Float32Array.of(0.5, 0.25, 0.125, 0.5)],
      b: [Float32Array.of(2, 0.5)],
    });
    const { window } = editor;
    for (const name of ['a', 'b']) {
      await window.track(name).locator('.track-name').click();
      await window.menu('Select', 'Store selection');
    }
    await editor.selectOn('a', 10, 10);
    for (const [Operator, Length, expected] of [
      ['Add', 'As the longer', [2.5, 0.75, 0.125, 0.5]],
      ['Multiply', 'As the first', [1, 0.125, 0, 0]],
      ['Power', 'As the shorter', [0.25, 0.5]],
      ['Logarithm', 'As the second', [-1, 2]],
      ['Fill', 'Repeat the shorter', [2, 0.5, 2, 0.5]],
    ]) {
      const samples = await resultOf(editor, 'Process', 'Combine two sounds', { Operator, Length });
      expect(Array.from(samples.subarray(10))).toEqual(expected);
    }
  });

  test('a chirp, noise and silence are generated as asked', async () => {
    const level = new Float32Array(4800).fill(0.5);
    const editor = await editorWith({ a: [level] });
    await editor.window.press('Control+a');

    const sweep = { 'From value': 100, 'To value': 1100, Sweep: 'Linear', 'Level value': -20 };
    const chirp = sampled(4800, (time) => 0.1 * Math.sin(2 * Math.PI * (100 * time + 5000 * time ** 2)));
    expect(distance([await resultOf(editor, 'Generate', 'Chirp', sweep)], [chirp])).toBeLessThan(1e-6);

    const pink = await resultOf(editor, 'Generate', 'Noise', { Type: 'Pink', Duration: '2 s' });
    const powerNear = (hertz) => rms(sampled(100, (_, step) => amplitudeAt(pink, hertz + step / 2)));
    expect(pink).toHaveLength(96_000);
    expect(decibels(rms(pink))).toBeCloseTo(-18, 0);
    expect(Math.abs(decibels(powerNear(500) / powerNear(5000)) - 10)).toBeLessThan(2);

    await editor.window.select(1000, 1000);
    expect(await resultOf(editor, 'Generate', 'Silence', { Duration: '10 ms' })).toEqual(
      joined(level.subarray(0, 1000), 480, level.subarray(1000)),
    );
  });
});
