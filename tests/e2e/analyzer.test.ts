import { mkdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { hear } from '../support/diagram-window.ts';
import { EditorWindow, summed } from '../support/editor-window.ts';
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

/** The cells under one heading, from the top. */
const columnOf = (page, heading) =>
  page.getByRole('grid').evaluate((grid, wanted) => {
    const [headings, ...rows] = [...grid.querySelectorAll('[role=row]')].map(({ children }) =>
      [...children].map(({ textContent }) => textContent),
    );
    return headings.includes(wanted) ? rows.map((row) => row[headings.indexOf(wanted)]) : null;
  }, heading);

/** The file is sparse, so it takes long to analyse and no time to write. */
function writeSilentHours(path) {
  const [header, bytes] = [readFileSync(writeWav(path, [new Float32Array(1)], GROOVE_RATE)), 2 ** 30];
  const start = header.indexOf('data') + 8;
  header.writeUInt32LE(start + bytes - 8, 4);
  header.writeUInt32LE(bytes, start - 4);
  writeFileSync(path, header);
  truncateSync(path, start + bytes);
}

const triad = (hertz, third, seconds, level) => {
  const partials = [0, third, 7].map((step) =>
    sine(hertz * 2 ** (step / 12), seconds * GROOVE_RATE, GROOVE_RATE, level),
  );
  return [summed(...partials)];
};

test.runIf(has.browser)(
  'the library is measured as ticked, filtered, corrected, exported and cleared out',
  async () => {
    const app = await openApp();
    const { window, page, folder } = app;
    const editor = new EditorWindow(app);
    const expectColumn = (heading, cells) => expect.poll(() => columnOf(page, heading)).toEqual(cells);
    const expectListed = (...names) =>
      expectColumn(
        'Name',
        names.map((name) => `${name}.wav`),
      );
    /** The menu stays open from one tick to the next. */
    const pick = async (button, ...items) => {
      await page.getByRole('main').getByRole('button', { name: button }).click();
      for (const item of items) {
        await page.getByRole('menu').getByText(item, { exact: true }).click();
        await window.untilAnswered();
      }
      if (!items.at(-1).endsWith('…')) await page.keyboard.press('Escape');
    };

    await window.press('Alt+4');
    await pick('Measure', 'Levels', 'Tempo by combs, total');
    await window.drop(
      writeWav(join(folder, 'Beat.wav'), [groove('house', 124, 8, 3)], GROOVE_RATE),
      writeWav(join(folder, 'Major.wav'), triad(293.66, 4, 3, 0.01), GROOVE_RATE),
      writeWav(join(folder, 'Minor.wav'), triad(220, 3, 5, 0.001), GROOVE_RATE),
    );
    await expectColumn('BPM', ['124.0', '', '']);
    // A comb rings at half the tempo too.
    expect(['62.0', '124.0']).toContain((await columnOf(page, 'Comb total BPM'))[0]);
    await pick('Columns', 'Peak');
    await expectColumn('Peak', ['', '', '']);
    await pick('Columns', 'Artist');
    await expectColumn('Artist', null);

    // Each filter alone. The chords lie near -39 and -59 LUFS.
    for (const [label, from, to, name] of [
      ['BPM', '120', '124,5', 'Beat'],
      ['LUFS', '-45', '−35', 'Major'],
      ['Length', '0:04', '6 s', 'Minor'],
    ]) {
      await window.type(`${label} from`, from);
      await window.type(`${label} to`, to);
      await expectListed(name);
      await window.button('Clear the filters').click();
    }
    await page.getByRole('search').getByLabel('Key').selectOption('D major');
    await expectListed('Major');
    await window.button('Clear the filters').click();

    await page.getByText('Beat.wav').click();
    await page.getByRole('region', { name: 'Classic tempo methods' }).getByText('By combs, total').waitFor();
    await window.button('÷2 Halve the tempo').click();
    await expectColumn('BPM', ['62.0', '', '']);
    await window.type('Tempo of the track', '99,5');
    await expectColumn('BPM', ['99.5', '', '']);
    await window.button('Lock the tempo').click();
    await expectColumn('BPM', ['124.0', '', '']);
    await window.button('Lock the tempo').click();
    await window.field('Locked').waitFor();

    // The lock holds against a range that halves the tempo.
    await pick('Measure', 'Levels', 'Tempo range…');
    await page.getByRole('dialog').getByLabel('BPM').fill('50 to 100');
    await window.press('Enter');
    await window.button('Measure · 50–100 BPM').waitFor();
    await window.button('Analyse again').click();
    await expectColumn('Peak', [expect.stringMatching(/^−\d/), '', '']);
    await expectColumn('BPM', ['124.0', '', '']);
    await window.button('Lock the tempo').click();
    await expectColumn('BPM', ['62.0', '', '']);
    await pick('Measure', 'Tempo by combs, total');
    await expectColumn('Comb total BPM', null);

    writeFileSync(
      join(folder, 'Old.xml'),
      '<songs><song><info name="Name" value="=Old.wav"/><info name="BPM (Comb)" value="127,5"/><info name="Mood" value="calm"/></song></songs>',
    );
    await window.menu('Library', 'Import a DiaSynth library…');
    await editor.choose(folder, 'Old.xml');
    await page.getByText('=Old.wav').click();
    await page.getByRole('region', { name: 'File' }).getByText('calm').waitFor();
    expect(await window.button('Audition').isDisabled()).toBe(true);

    await window.press('Control+a');
    await expect.poll(() => window.field('Tracks listed').textContent()).toBe('4 tracks, 4 selected');
    await window.type('BPM from', 60);
    await expect.poll(() => window.field('Tracks listed').textContent()).toBe('2 of 4 tracks, 2 selected');
    await window.menu('Library', 'Export the list as CSV…');
    await page.getByRole('dialog').getByText('Old.xml').waitFor();
    await window.button('Save').click();
    await page.getByText(/^Exported /).waitFor();
    expect(parse(readFileSync(join(folder, 'Library.csv')), { bom: true, columns: true })).toMatchObject([
      { name: "'=Old.wav", bpm: '127.5', file: '' },
      { name: 'Beat.wav', bpm: '62', duration: '8' },
    ]);

    // What the filter hides was selected too, and stays.
    await window.press('Delete');
    await window.button('Remove').click();
    await window.button('Clear the filters').click();
    await expectListed('Major', 'Minor');

    writeSilentHours(join(folder, 'Long.wav'));
    await window.button('Add files').click();
    await editor.choose(folder, 'Long.wav');
    await page.getByText('Analysed 0 of 1').waitFor();
    await window.button('Cancel the analysis').click();
    await window.button('Cancel the analysis').waitFor({ state: 'detached' });
    await window.untilAnswered();
    expect(await columnOf(page, 'Name')).toEqual(['Major.wav', 'Minor.wav']);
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
