import { describe, expect, test } from 'vitest';
import { OPERATIONS } from '#engine/operations/registry.ts';
import { joined, summed } from '../support/editor-window.ts';
import { amplitudeAt, sampled } from '../support/graphs.ts';
import { has } from '../support/rigs.ts';
import { decibels, noise, peak, rms, scaled, sine } from '../support/signals.ts';
import { shareHeard } from '../support/sound-card.ts';
import { editorWith, IN_REAL_TIME, soundCard } from './fixture.ts';

const A = noise(48_000, 1, 0.3);

describe.runIf(has.browser)('operations', () => {
  test('every one has a dialog that applies it as one step of the history', async () => {
    const editor = await editorWith({ a: [joined(A, 96_000, A)] });
    for (const { label, family } of OPERATIONS) {
      await editor.window.press('Control+a');
      await editor.openOperation(family === 'Generate' ? 'Generate' : 'Process', label);
      await editor.apply();
      expect(await editor.page.locator('.history button').allTextContents()).toEqual([
        'New project',
        'Import a.wav',
        label,
      ]);
      await editor.key('Control+z');
    }
  });

  test.runIf(has.soundCard)(
    'a preview is heard and changes nothing, a long one is cancelled, and values are applied',
    IN_REAL_TIME,
    async () => {
      const card = await soundCard();
      const editor = await editorWith({ a: [A] }, card);
      const { window, page } = editor;
      await window.press('Control+a');
      await editor.openOperation('Process', 'Gain', { 'Gain value': '-20 dB' });
      const capture = await card.capture();
      await window.button('Preview').click();
      await window.button('Stop preview').waitFor();
      await window.button('Preview').waitFor();
      expect(shareHeard((await capture.stop())[0], scaled(A, 0.1))).toBeGreaterThan(0.9);
      await window.button('Cancel').click();

      const dialog = await editor.openOperation('Generate', 'Noise', { Duration: '36000 s' });
      await window.button('Apply').click();
      await dialog.getByRole('progressbar').waitFor();
      await dialog.getByRole('button', { name: 'Cancel', exact: true }).click();
      await page.getByRole('progressbar').waitFor({ state: 'detached' });
      await editor.expectExport([A]);

      await window.select(1000, 2000);
      await editor.openOperation('Process', 'Gain');
      await editor.apply();
      await editor.key('Control+r');
      await editor.expectExport([
        joined(A.subarray(0, 1000), scaled(A.subarray(1000, 2000), 0.01), A.subarray(2000)),
      ]);
    },
  );

  test('two selections are combined into a third, and a stored one is a noise profile', async () => {
    const tone = joined(24_000, sine(1000, 24_000, 48_000, 0.5));
    const hiss = scaled(A, 0.1);
    const editor = await editorWith({ noisy: [summed(tone, hiss)], short: [Float32Array.of(1, 0.5, -1)] });
    const { window } = editor;
    await editor.selectOn('noisy', 0, 20_000);
    await window.menu('Select', 'Store selection');
    await window.press('Control+a');
    await editor.selectOn('noisy', 0, 48_000);
    const dialog = await editor.openOperation('Process', 'Noise reduction');
    expect(await dialog.getByLabel('Noise profile to').inputValue()).toBe('20,000');
    await editor.apply();
    const [cleaned] = await editor.exported();
    expect(decibels(rms(cleaned.subarray(100, 20_000)) / rms(hiss))).toBeLessThan(-12);
    expect(Math.abs(decibels(amplitudeAt(cleaned.subarray(28_800, 43_200), 1000) / 0.5))).toBeLessThan(1);
    await editor.key('Control+z');

    await editor.selectOn('short', 100, 100);
    await editor.openOperation('Process', 'Combine two sounds', {
      First: 'noisy',
      'First from': 0,
      'First to': 10,
      Second: 'short',
      'Second from': 0,
      'Second to': 3,
      Operator: 'Multiply',
      Length: 'Repeat the shorter',
    });
    await editor.apply();
    await editor.step(() => window.button('Mute noisy').click());
    const [combined] = await editor.exported();
    expect(combined.subarray(100, 110)).toEqual(
      hiss.slice(0, 10).map((sample, frame) => sample * [1, 0.5, -1][frame % 3]),
    );
  });

  test('generators fill a new track: a tone, a drawn wave and a drawn spectrum', async () => {
    const editor = await editorWith({});
    const { window } = editor;
    const stroke = async (name, from, to) => {
      const { x, y, width, height } = await editor.page.getByRole('img', { name, exact: true }).boundingBox();
      const [start, end] = [from, to].map(([across, up]) => ({
        x: x + 0.5 + across * (width - 1),
        y: y + 0.5 + (1 - up) * (height - 1),
      }));
      await window.drag(start, end);
    };
    await editor.openOperation('Generate', 'Tone', {
      'Frequency value': '1.2k',
      'Level value': -20,
      Duration: '0,5 s',
    });
    await editor.apply();
    await editor.expectExport([sampled(24_000, (time) => 0.1 * Math.sin(2 * Math.PI * 1200 * time))], 1e-5);

    await editor.openOperation('Generate', 'Drawn waveform', { 'Frequency value': 200, 'Level value': -20 });
    await stroke('Waveform', [0, 0], [1, 1]);
    await editor.apply();
    const [saw] = await editor.exported();
    expect([1, 2, 3].map((k) => amplitudeAt(saw, 200 * k))).toEqual(
      [1, 2, 3].map((k) => expect.closeTo(0.2 / (Math.PI * k), 2)),
    );

    await editor.openOperation('Generate', 'Drawn spectrum');
    for (const edge of [-0.1, 1.1]) await stroke('Spectrum', [0.55, 0.01], [edge, -5]);
    await stroke('Spectrum', [0.5, 1], [0.6, 1]);
    await editor.apply();
    const [band] = await editor.exported();
    const levelNear = (hertz) =>
      peak(Array.from({ length: 20 }, (_, step) => amplitudeAt(band, hertz + 2 * step)));
    expect(decibels(Math.max(levelNear(100), levelNear(8000)) / levelNear(880))).toBeLessThan(-40);
  });

  test('the spectrum plot reads a peak, and the spectrogram shows it at its height', async () => {
    const editor = await editorWith({ tone: [sine(6000, 48_000, 48_000, 0.25)] });
    const { window, page } = editor;
    await window.press('Control+a');
    await window.menu('Process', 'Plot spectrum…');
    await expect.poll(() => window.field('Peak').textContent()).toMatch(/6000\.0 Hz · F♯8 \+23¢ · −12\.0 dB/);
    await window.press('Escape');

    await editor.key('Shift+G');
    const brightestShare = () =>
      page.getByRole('img', { name: 'Spectrogram of tone' }).evaluate((canvas) => {
        const { data, height } = canvas
          .getContext('2d')
          .getImageData(canvas.width / 2, 18, 1, canvas.height - 18);
        const rows = Array.from({ length: height }, (_, y) => data[4 * y] + data[4 * y + 1]);
        return 1 - rows.indexOf(Math.max(...rows)) / height;
      });
    await expect.poll(brightestShare).toBeCloseTo(Math.log(6000 / 20) / Math.log(24_000 / 20), 1);
    for (const [label, value] of [
      ['Scale', 'linear'],
      ['Window', 'blackman'],
      ['Size', '512'],
    ])
      await editor.step(() => window.field(label).selectOption(value));
    await expect.poll(brightestShare).toBeCloseTo(0.25, 1);
  });
});
