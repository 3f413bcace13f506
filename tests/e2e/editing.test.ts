import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { EditorWindow, joined, summed } from '../support/editor-window.ts';
import { sampled } from '../support/graphs.ts';
import { has } from '../support/rigs.ts';
import { fitSine, middle, noise, scaled, sine } from '../support/signals.ts';
import { shareHeard } from '../support/sound-card.ts';
import { IN_REAL_TIME, openApp, soundCard } from './fixture.ts';

const [A, B, C] = [1, 2, 3].map((seed) => noise(10_000, seed, 0.3));
const a = (start, end = 10_000) => A.subarray(start, end);

describe.runIf(has.browser)('editing', () => {
  test('each edit of a selection gives its samples, and the history goes back and forth', async () => {
    const app = await openApp({ tracks: { a: [A] } });
    const { window, page } = app;
    const editor = new EditorWindow(app);
    await editor.countInSamples();
    /** Edits frames 2000 to 3000 of the original. */
    const expectEdit = async (edit, samples) => {
      await editor.selectOn('a', 2000, 3000);
      await edit();
      await editor.expectExport([samples]);
      await editor.step(() => window.button('Step 1: Import a.wav').click());
    };
    const pasteAt = async (frame, paste) => {
      await window.press('Control+c');
      await window.select(frame, frame);
      await paste();
    };
    const asking = (item, label, answer) => () =>
      window.menu(...item).then(() => editor.answer(label, answer));
    const part = a(2000, 3000);

    await expectEdit(() => editor.key('Delete'), joined(a(0, 2000), a(3000)));
    await expectEdit(() => editor.key('Shift+Delete'), joined(a(0, 2000), 1000, a(3000)));
    await expectEdit(() => editor.key('Control+l'), joined(a(0, 2000), 1000, a(3000)));
    await expectEdit(() => editor.key('t'), joined(2000, part));
    await expectEdit(() => editor.key('Control+d'), summed(A, joined(2000, part)));
    await expectEdit(
      () => pasteAt(500, () => editor.key('Control+Shift+V')),
      joined(a(0, 500), part, a(1500)),
    );
    await expectEdit(
      () => pasteAt(9000, asking(['Edit', 'Paste several times…'], 'Times', 3)),
      joined(a(0, 9000), part, part, part, a(9000)),
    );
    await expectEdit(
      asking(['Edit', 'Move to…'], 'New start', 9500),
      joined(a(0, 2000), 1000, a(3000, 9500), part),
    );
    await expectEdit(asking(['Tracks', 'Set length…'], 'Length', 12_000), joined(A, 2000));

    await editor.selectOn('a', 2000, 3000);
    await editor.key('Control+x');
    await window.press('Home');
    await editor.key('Control+v');
    await window.select(5000, 5000);
    await editor.key('s');
    await window.press('Control+a');
    await editor.key('Control+j');
    expect(await page.locator('.history button').allTextContents()).toEqual([
      'New project',
      'Import a.wav',
      'Cut',
      'Paste',
      'Split',
      'Join',
    ]);
    for (let steps = 0; steps < 4; steps++) await editor.key('Control+z');
    for (let steps = 0; steps < 4; steps++) await editor.key('Control+y');
    await editor.expectExport([joined(part, a(0, 2000), a(3000))]);
  });

  test('a slow reply leaves the cursor where the user has put it meanwhile', async () => {
    const app = await openApp({ tracks: { a: [A] } });
    const editor = new EditorWindow(app);
    await editor.countInSamples();
    await editor.selectOn('a', 2000, 3000);
    await editor.step(async () => {
      process.kill(app.host.pid, 'SIGSTOP');
      await app.window.press('Control+x');
      await app.window.press('Home');
      process.kill(app.host.pid, 'SIGCONT');
    });
    expect(await editor.selection()).toEqual([0, 0]);
  });

  test('a selection is made by mouse, keyboard or typing, and snaps', async () => {
    const wave = Float32Array.from(
      sampled(96_000, (_, frame) => 0.5 * Math.sin((2 * Math.PI * (frame + 0.5)) / 500)),
    );
    const app = await openApp({ tracks: { wave: [wave], short: [A], third: [B] } });
    const { window, page } = app;
    const editor = new EditorWindow(app);
    await editor.countInSamples();
    const at = await editor.measureView('wave');
    const selected = () => page.locator('.track[data-selected=true] .track-name').allTextContents();
    const expectSelection = (edges) => expect.poll(() => editor.selection()).toEqual(edges);

    await window.drag(await at('wave', 10_300), await at('short', 50_000));
    await expectSelection([10_000, expect.closeTo(50_000, -2.5)]);
    expect(await selected()).toEqual(['wave', 'short']);
    await window.press('Shift+ArrowDown');
    await window.press('Shift+End');
    await expectSelection([10_000, 96_000]);
    expect(await selected()).toEqual(['wave', 'short', 'third']);

    await editor.selectOn('wave', 33_333, 33_333);
    await editor.key('m');
    await window.drag(await at('wave', 80_000), await at('wave', 33_000));
    await expectSelection([33_333, expect.closeTo(80_000, -2.5)]);
    await window.menu('Select', 'Snap', 'Snap to zero crossings');
    await window.drag(await at('wave', 20_100), await at('wave', 60_900));
    await expectSelection([20_000, 61_000]);
    await window.menu('Select', 'Snap', 'Snap to zero crossings');
    await window.menu('Select', 'Snap', 'Snap to beats');
    await window.drag(await at('wave', 24_600), await at('wave', 71_400));
    await expectSelection([24_000, 72_000]);

    await window.menu('View', 'Ruler', 'Bars and beats');
    await expect.poll(() => window.field('Selection start').inputValue()).toBe('1.2.000');
    await window.type('Selection length', '0.1');
    await window.press('Shift+ArrowRight');
    await editor.countInSamples();
    await expect.poll(async () => (await editor.selection())[1]).toBeGreaterThan(48_000);
    expect((await editor.selection())[1]).toBeLessThan(49_000);
  });

  test('clips are dragged, trimmed, faded and crossfaded, under an envelope', async () => {
    const [one, half] = [0.8, -0.4].map((level) => new Float32Array(10_000).fill(level));
    const app = await openApp({ tracks: { one: [one], half: [half], long: [new Float32Array(30_000)] } });
    const { window } = app;
    const editor = new EditorWindow(app);
    await editor.countInSamples();
    for (const frame of [2000, 6000]) await window.select(frame, frame).then(() => editor.key('m'));
    const at = await editor.measureView('one');
    const TITLE = 8;

    await editor.drag(await at('half', 5000, TITLE), await at('one', 11_050, TITLE));
    await editor.drag(await at('one', 60, TITLE), await at('one', 2060, TITLE));
    const angleAt = (frame) => (Math.PI / 2) * Math.min(1, Math.max(0, (frame + 0.5 - 6000) / 4000));
    const crossfaded = (frame) =>
      frame < 2000 || frame >= 16_000 ? 0 : 0.8 * Math.cos(angleAt(frame)) - 0.4 * Math.sin(angleAt(frame));
    await editor.expectExport([sampled(30_000, (_, frame) => crossfaded(frame))]);

    await editor.drag(await at('one', 2150, 21), await at('one', 4150, 21));
    await editor.selectOn('one', 3000, 3000);
    await editor.step(() => window.type('Clip gain value', '-6'));
    const [faded] = await editor.exported();
    expect([faded[3000], faded[5000], faded[12_000]]).toEqual([
      expect.closeTo(0.2, 1),
      expect.closeTo(0.8 * 10 ** -0.3, 6),
      expect.closeTo(-0.4, 6),
    ]);

    await window.button('Envelope tool').click();
    const { height } = await window.track('one').locator('.lane').boundingBox();
    const point = await at('one', 12_000, 17 + (height - 17) / 2);
    await editor.step(() => app.page.mouse.click(point.x, point.y));
    // Half way up is an eighth of the top, which is +6 dB.
    expect((await editor.exported())[0][12_000] / -0.4).toBeCloseTo(0.25, 1);
    await editor.menu('Tracks', 'Clear envelope');
    await editor.expectExport([faded]);
  });

  test('the pencil redraws single samples', async () => {
    const app = await openApp({ tracks: { quiet: [new Float32Array(1000).fill(0.125)] } });
    const editor = new EditorWindow(app);
    await editor.countInSamples();
    await editor.selectOn('quiet', 500, 540);
    await app.window.press('Control+e');
    const at = await editor.measureView('quiet');
    await app.window.press('3');
    await editor.drag(await at('quiet', 510, 18), await at('quiet', 520, 18));
    const [samples] = await editor.exported();
    const drawn = [...samples.keys()].filter((frame) => samples[frame] !== 0.125);
    expect([drawn[0], drawn.at(-1), new Set(drawn.map((frame) => samples[frame]))]).toEqual([
      expect.closeTo(510, -0.5),
      expect.closeTo(520, -0.5),
      new Set([1]),
    ]);
  });

  test('tracks are added, named, split, mixed, removed and brought to another rate', async () => {
    const app = await openApp({ tracks: { pair: [B, C], tone: [sine(1000, 10_000, 48_000)] } });
    const { window } = app;
    const editor = new EditorWindow(app);
    const pick = (name) => window.track(name).locator('.track-name').click();
    await pick('tone');
    await editor.key('Shift+U');
    await pick('pair');
    await editor.menu('Tracks', 'Split stereo');
    expect(await window.trackNames()).toEqual(['pair L', 'pair R', 'tone']);
    await editor.menu('Tracks', 'Mix and render');
    await editor.step(() => window.type('Name', '=1+1 <i>'));
    await editor.step(() => window.button('pink').click());
    await editor.expectExport([B, C]);
    await editor.menu('Tracks', 'Mix to mono');
    await editor.expectExport([scaled(summed(B, C), 0.5)]);
    await editor.menu('Tracks', 'Add stereo track');
    expect(await window.trackNames()).toEqual(['=1+1 <i>', 'Audio 1', 'tone']);

    await pick('=1+1 <i>');
    await editor.menu('Tracks', 'Remove tracks');
    await editor.step(() => window.button('Mute tone').click());
    await editor.step(() => window.field('Sample rate').selectOption('96000'));
    const [samples] = await editor.exported();
    expect(samples).toHaveLength(20_000);
    expect(fitSine(middle(samples), 1000, 96_000).residualDb).toBeLessThan(-120);
  });

  test('markers and regions are named, dragged, exported as labels and imported', async () => {
    const app = await openApp({ tracks: { a: [A] } });
    const { window, page, folder } = app;
    const editor = new EditorWindow(app);
    await editor.countInSamples();
    const at = await editor.measureView('a');
    await window.select(2400, 4800);
    await editor.key('Control+b');
    await editor.step(() => window.type('Marker name', 'Verse'));
    await window.select(7200, 7200);
    await editor.key('m');
    const flag = await window.button('Marker Marker 2').boundingBox();
    const shift = (await at('a', 10_000)).x - (await at('a', 7200)).x;
    await editor.drag({ x: flag.x + 5, y: flag.y + 5 }, { x: flag.x + 3 + shift, y: flag.y + 5 });

    await window.menu('File', 'Export labels…');
    await editor.saveAs(folder, 'labels');
    await page.getByText('Exported 2 labels').waitFor();
    expect(readFileSync(join(folder, 'labels.txt'), 'utf8')).toBe(
      '0.050000\t0.100000\tVerse\n0.208333\t0.208333\tMarker 2\n',
    );
    await window.press('Control+a');
    await editor.menu('Edit', 'Markers', 'Remove markers in selection');
    await window.menu('File', 'Import labels…');
    await editor.step(() => editor.choose(folder, 'labels.txt'));
    await window.button('Marker Verse').click();
    expect(await editor.selection()).toEqual([2400, 4800]);
  });

  test.runIf(has.soundCard)(
    'an edit ahead of the playhead is heard, and playback goes on',
    IN_REAL_TIME,
    async () => {
      const long = noise(12 * 48_000, 5);
      const card = await soundCard();
      const app = await openApp({ card, tracks: { long: [long] } });
      const editor = new EditorWindow(app);
      await app.window.track('long').locator('.track-name').click();
      await app.window.select(0, 0);
      const capture = await card.capture();
      await app.window.press('Space');
      await expect.poll(() => app.window.seconds()).toBeGreaterThan(0.1);
      await app.window.select(4, 11);
      await editor.key('Delete');
      await app.window.untilStopped();
      const [left] = await capture.stop();
      expect(
        shareHeard(left, joined(long.subarray(0, 4 * 48_000), long.subarray(11 * 48_000))),
      ).toBeGreaterThan(0.9);
      expect(left.findLastIndex(Boolean) - left.findIndex(Boolean)).toBeLessThan(8 * 48_000);
    },
  );
});
