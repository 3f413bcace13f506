import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hear } from '../support/diagram-window.ts';
import { EditorWindow } from '../support/editor-window.ts';
import { groove, GROOVE_RATE } from '../support/grooves.ts';
import { has } from '../support/rigs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { sine } from '../support/signals.ts';
import { writeWav } from '../support/wav.ts';
import { IN_REAL_TIME, openApp, soundCard } from './fixture.ts';

const MARKUP = 'Fast &lt;b&gt;.wav';

/** The name of each row, and its tempo or else its fault. */
const tableOf = ({ page }) =>
  page
    .locator('.library-table [role=rowgroup] [role=row]')
    .evaluateAll((rows) =>
      rows.map(({ children }) => `${children[0].textContent}: ${(children[3] ?? children[1]).textContent}`),
    );

test.runIf(has.browser)(
  'a dropped folder is analysed past a broken file, sorted by tempo, and is the same after a restart',
  async () => {
    const folder = join(scratchFolder(), 'Crate');
    mkdirSync(folder);
    for (const [name, style, bpm] of [
      [MARKUP, 'drum and bass', 174],
      ['House.wav', 'house', 124],
      ['Slow.wav', 'hip hop', 88],
    ] as const)
      writeWav(join(folder, name), [groove(style, bpm, 10, 3)], GROOVE_RATE);
    writeFileSync(join(folder, 'Broken.wav'), 'RIFF');
    const first = await openApp();
    await first.window.button('Analyzer').click();
    await first.window.drop(folder);
    await first.page.getByText('Library: 3 analysed, 1 could not be read').waitFor();
    await first.window.button('BPM').click();
    const broken = expect.stringMatching(/^Broken.wav: it is/);
    await expect
      .poll(() => tableOf(first))
      .toEqual(['Slow.wav: 88.0', 'House.wav: 124.0', `${MARKUP}: 174.0`, broken]);
    await first.page.getByText('Slow.wav').click();
    await first.window.button('×2 Double the tempo').click();
    const sorted = ['House.wav: 124.0', `${MARKUP}: 174.0`, 'Slow.wav: 176.0', broken];
    await expect.poll(() => tableOf(first)).toEqual(sorted);
    await first.host.stop();
    await first.page.goto('about:blank');

    const app = await openApp({ home: first.home });
    const { window, page } = app;
    await window.button('Analyzer').click();
    await expect.poll(() => tableOf(app)).toEqual(sorted);
    await window.type('BPM from', 150);
    await window.field('Search the library').fill('slow');
    await expect.poll(() => tableOf(app)).toEqual(['Slow.wav: 176.0']);
    await window.menu('Library', 'Export the list as JSON…');
    await new EditorWindow(app).saveAs(app.folder, 'List');
    await page.getByText(/^Exported /).waitFor();
    expect(JSON.parse(readFileSync(join(app.folder, 'List.json'), 'utf8'))).toMatchObject([
      { bpm: 176, measuredBpm: 88 },
    ]);

    await window.button('Clear the filters').click();
    await expect.poll(() => tableOf(app)).toEqual(sorted);
    await window.field('Library').press('Home');
    await expect.poll(() => window.field('Tempo of the track').inputValue()).toBe('124');
    await window.button('List tracks that match').click();
    await expect.poll(() => tableOf(app)).toEqual(['House.wav: 124.0']);
    await window.button('Send to the editor').click();
    await window.button('Set the tempo').click();
    await window.track('House').waitFor();
    await expect.poll(() => page.locator('.tempo input').first().inputValue()).toBe('124.00');
    await window.press('Control+a');
    await window.menu('Process', 'Analyse the selection…');
    await page.getByRole('dialog').getByText('124.0 BPM').waitFor();
  },
);

test.runIf(has.browser && has.soundCard)(
  'a row is heard through the loudness meter, and sent to the sampler',
  IN_REAL_TIME,
  async () => {
    const card = await soundCard();
    const { window, page, folder } = await openApp({ card });
    const tone = sine(1000, 19 * 44_100, 44_100, 0.1);
    await window.press('Alt+4');
    await window.drop(writeWav(join(folder, 'Tone.wav'), [tone, tone], 44_100));
    await page.getByText('Tone.wav').dblclick();
    await expect.poll(() => hear(card, [1000])).toEqual([0.1]);
    await window.page.getByRole('button', { name: /^LUFS/ }).first().click();
    await expect.poll(() => window.field('Momentary').textContent()).toBe('−20.0');
    await window.press('Escape');
    await window.button('Audition').click();
    await window.untilStopped();
    await window.button('Send to the sampler').click();
    await expect.poll(() => window.field('Root').inputValue()).toBe('B5');
  },
);
