import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { probe, readWithFfmpeg, writeWithFfmpeg } from '../support/ffmpeg.ts';
import { has } from '../support/rigs.ts';
import { distance, noise } from '../support/signals.ts';
import { shareHeard } from '../support/sound-card.ts';
import { writeWav } from '../support/wav.ts';
import { IN_REAL_TIME, openApp, soundCard } from './fixture.ts';

describe.runIf(has.browser)('the main job', () => {
  test.runIf(has.soundCard && has.codecs)(
    'a dropped file is seen, heard and exported as it is',
    IN_REAL_TIME,
    async () => {
      const card = await soundCard();
      const { window, folder } = await openApp({ card });
      const loudThenSoft = (seed) =>
        noise(96_000, seed, 0.8).map((sample, frame) => (frame < 48_000 ? sample : sample / 4));
      const file = writeWithFfmpeg(
        join(folder, 'Première prise.flac'),
        [loudThenSoft(1), loudThenSoft(2)],
        48_000,
        ['-sample_fmt', 's16'],
      );
      const { channels } = readWithFfmpeg(file);

      await window.drop(file);
      await expect.poll(async () => (await window.waveformHeights('Première prise'))[600]).toBeGreaterThan(0);
      const heights = await window.waveformHeights('Première prise');
      expect(heights[150] / heights[600]).toBeCloseTo(4, 0);

      await window.untilDeviceOpens();
      const capture = await card.capture();
      await window.playToEnd();
      const heard = await capture.stop();
      expect(shareHeard(heard[0], channels[0])).toBeGreaterThan(0.95);
      expect(shareHeard(heard[1], channels[1])).toBeGreaterThan(0.95);

      await window.exportTo(folder, 'out', { Format: 'aiff', Depth: '16' });
      expect(distance(readWithFfmpeg(join(folder, 'out.aiff')).channels, channels)).toBe(0);
    },
  );

  test('a dropped folder comes in, and a file that is no audio is named as text', async () => {
    const { window, page, folder } = await openApp();
    mkdirSync(join(folder, 'session'));
    for (const name of ['b', 'a']) writeWav(join(folder, 'session', `${name}.wav`), [noise(1000, 1)]);
    writeFileSync(join(folder, 'session', '<img src=x>.pdf'), 'words');
    await window.drop(join(folder, 'session'));
    await expect.poll(() => window.trackNames()).toEqual(['a', 'b']);
    expect(await page.getByRole('alert').textContent()).toContain('<img src=x>.pdf: it is not an audio file');
  });

  test.runIf(has.codecs)('files are chosen in the dialog, and exported with tags', async () => {
    const { window, page, folder } = await openApp();
    writeWav(join(folder, 'chosen.wav'), [noise(48_000, 1)]);
    await window.button('Import audio…').click();
    await window.type('Folder', folder);
    await window.button('chosen.wav').dblclick();
    await window.track('chosen').waitFor();

    await window.menu('File', 'Export audio…');
    await window.field('Folder').fill(folder);
    await page.getByRole('combobox', { name: 'Format' }).selectOption('mp3');
    await window.field('Title').fill('夜の歌');
    await window.button('Export').click();
    await page.getByText('Exported chosen.mp3').waitFor();
    expect(probe(join(folder, 'chosen.mp3')).format.tags.title).toBe('夜の歌');
    expect(readWithFfmpeg(join(folder, 'chosen.mp3')).channels[0].length).toBe(48_000);
  });

  test('the empty window offers a demo, which a reload does not lose', async () => {
    const { window, page } = await openApp();
    await window.press('Control+K');
    await page.keyboard.type('demo');
    await window.press('Enter');
    await window.track('Keys').waitFor();
    await page.reload();
    await expect.poll(() => window.trackNames()).toEqual(['Drums', 'Bass', 'Keys', 'Pad']);
  });
});
