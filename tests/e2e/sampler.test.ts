import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { readMidiFile } from '#engine/formats/midi/read-midi-file.ts';
import { EditorWindow } from '../support/editor-window.ts';
import { RATE } from '../support/graphs.ts';
import { hertzOf, keyboardAt, keysIn, makePipe, noteEvents, writeSong } from '../support/midi.ts';
import { has } from '../support/rigs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { peak, sine } from '../support/signals.ts';
import { writeWav } from '../support/wav.ts';
import { editorWith, IN_REAL_TIME, openApp, soundCard } from './fixture.ts';

const longNote = (key) => [sine(hertzOf(key), 20 * RATE, RATE)];

/** The app with a note of sine dropped on its sampler, and a keyboard on a named pipe. */
async function withKeyboard() {
  const card = await soundCard();
  const app = await openApp({ card });
  const { window, page, folder } = app;
  await window.dropAt({ x: 600, y: 650 }, writeWav(join(folder, 'Note.wav'), longNote(57.2)));
  await page.getByRole('option', { name: /^Note: / }).waitFor();
  const pipe = makePipe(folder);
  await window.page.getByTitle('MIDI devices').click();
  await window.field('Raw device').fill(pipe);
  await window.press('Enter');
  await expect.poll(() => page.locator('.midi-status').textContent()).toContain('keyboard → Note');
  return { ...app, card, keyboard: keyboardAt(pipe) };
}

/** The end of what the card has played by now. */
async function soundNow(card) {
  const capture = await card.capture();
  await setTimeout(300);
  return (await capture.stop())[0].subarray(-8000);
}

describe.runIf(has.browser && has.soundCard)('a MIDI keyboard', IN_REAL_TIME, () => {
  test('plays chords in tune on a dropped note, even while the host is stopped, and leaves none stuck', async () => {
    const { window, page, card, host, keyboard } = await withKeyboard();
    const keysNow = async () => keysIn(await soundNow(card));
    process.kill(host.pid, 'SIGSTOP');
    try {
      keyboard.send(0x90, 60, 100, 64, 100, 67, 100);
      await expect.poll(keysNow).toEqual([60, 64, 67]);
    } finally {
      process.kill(host.pid, 'SIGCONT');
    }
    await expect.poll(() => window.field('MIDI monitor').textContent()).toContain('Note on G4, velocity 100');
    keyboard.send(0xb0, 64, 127, 0x90, 60, 0, 64, 0, 0xe0, 127, 127);
    await expect.poll(keysNow).toEqual([62, 66, 69]);
    await window.button('Panic').click();
    await expect.poll(async () => peak(await soundNow(card))).toBe(0);
    const litKeys = () => page.locator('.key[data-down=true]').count();
    keyboard.send(0x90, 60, 100);
    await expect.poll(litKeys).toBe(1);
    keyboard.send(0xb0, 120, 0);
    await expect.poll(litKeys).toBe(0);

    await window.button('Learn a controller').click();
    await page
      .getByRole('region', { name: 'Whole instrument' })
      .getByRole('slider', { name: 'Tune' })
      .press('ArrowUp');
    await page.getByText('Now move the controller that is to turn Sampler · Tune').waitFor();
    keyboard.send(0xb0, 20, 80, 52, 0, 0x90, 60, 100);
    await expect.poll(keysNow).toEqual([72]);

    await window.button('AM/FM matrix').click();
    await page.getByRole('checkbox', { name: 'Follow the keyboard' }).click();
    await expect.poll(() => page.locator('.midi-status').textContent()).toContain('→ AM/FM matrix');
    // A4 plays the matrix's 1 kHz, so A3 plays 500 Hz, which is nearest to B4.
    keyboard.send(0x80, 60, 0, 0x90, 57, 100);
    await expect.poll(keysNow).toEqual([71]);
    keyboard.unplug();
    await expect.poll(async () => peak(await soundNow(card))).toBe(0);
  });

  test('is recorded on a track, whose notes are edited in the piano roll and exported', async () => {
    const { window, page, folder, keyboard, exported } = await withKeyboard();
    await window.button('Done').click();
    await window.button('Add as a track').click();
    await window.track('Note 1').waitFor();
    await window.press('R');
    await expect.poll(() => window.seconds()).toBeGreaterThan(0.2);
    keyboard.send(0x90, 64, 100);
    await setTimeout(500);
    keyboard.send(0x80, 64, 0);
    const releasedAt = await window.seconds();
    await expect.poll(() => window.seconds()).toBeGreaterThan(releasedAt + 0.5);
    await window.press('Space');
    await window.untilStopped();
    await page.locator('.history').getByText('Record notes').waitFor();

    const { x, y } = await window.lanePoint('Note 1', 0);
    await page.mouse.dblclick(x + 4, y);
    const roll = page.getByRole('region', { name: 'Piano roll' });
    await expect.poll(() => roll.getByRole('status').textContent()).toBe('1 note');
    await roll.getByLabel('Grid').selectOption('1/4');
    await window.field('Notes').focus();
    for (const chord of ['Control+A', 'Q']) await window.press(chord);
    await page.locator('.history').getByText('Edit notes').waitFor();

    // The roll opens with the mean key in the middle of its rows, and shows four bars of eight seconds.
    await window.select('0', '8');
    await window.menu('View', 'Zoom to selection');
    const box = await window.field('Notes').boundingBox();
    const lane = await window.track('Note 1').locator('.lane').boundingBox();
    const at = (seconds, key) => ({
      x: lane.x + (0.98 * lane.width * seconds) / 8,
      y: box.y + 128 - 5 - 10 * (key - 64),
    });
    await page.mouse.dblclick(at(5.1, 67).x, at(5.1, 67).y);
    await expect.poll(() => roll.getByRole('status').textContent()).toBe('2 notes, 1 selected');
    await window.drag(at(5.1, 67), at(6.1, 69));
    await expect.poll(() => page.locator('.history').getByText('Edit notes').count()).toBe(3);
    await window.press('Shift+ArrowRight');
    await expect.poll(() => page.locator('.history').getByText('Edit notes').count()).toBe(4);
    await window.type('Velocity', 64);
    await expect.poll(() => page.locator('.history').getByText('Edit notes').count()).toBe(5);

    await window.menu('File', 'Export MIDI', 'All notes, as one track (type 0)…');
    await new EditorWindow({ window }).saveAs(folder, 'Take');
    await page.getByText(/^Exported .*Take.mid/).waitFor();
    const [first, firstEnd, second, secondEnd] = readMidiFile(readFileSync(join(folder, 'Take.mid')))
      .tracks[0].messages;
    const length = firstEnd.time - first.time;
    expect([first.message, first.time % 0.5, second]).toEqual([
      [0x90, 64, 100],
      0,
      { time: 6, message: [0x90, 69, 64] },
    ]);
    expect(length).toBeGreaterThan(0.4);
    expect(secondEnd.time).toBeCloseTo(6.5 + length, 2);
    await page.getByRole('button', { name: 'Dismiss' }).last().click();
    const [left] = await exported();
    expect([first.time, 6].map((time) => keysIn(left.subarray(time * RATE, time * RATE + 8000)))).toEqual([
      [64],
      [69],
    ]);
  });
});

test.runIf(has.browser)(
  'a selection is shifted and sent to the sampler, and a dropped song is shown whole',
  async () => {
    const editor = await editorWith({ tone: [sine(440, RATE, RATE)] });
    const { window, page, folder } = editor;
    await editor.selectOn('tone', 0, RATE);
    await editor.openOperation('Process', 'Pitch shift', { 'Shift value': -5 });
    await editor.apply();
    const [shifted] = await editor.exported();
    expect([shifted.length, keysIn(shifted.subarray(8000, 16_000))]).toEqual([RATE, [64]]);

    await editor.menu('Edit', 'Send selection to the sampler');
    await expect.poll(() => window.field('Root').inputValue()).toBe('E4');
    await window.button('Editor').click();
    await editor.step(() => window.drop(writeSong(join(folder, 'Song.mid'), noteEvents(60, 0, 100_000))));
    const { x, y } = await window.lanePoint('Song', 0.5);
    await page.mouse.click(x, y);
    expect(Math.round((await editor.selection())[0] / RATE / 10)).toBe(5);
  },
);

test.runIf(has.browser)('a dropped SFZ folder opens, and its zones and loop are dragged', async () => {
  const folder = join(scratchFolder(), 'Flute');
  mkdirSync(join(folder, 'Samples'), { recursive: true });
  writeWav(join(folder, 'Samples/Low.wav'), [sine(220, RATE, RATE)]);
  writeFileSync(
    join(folder, 'Flute.sfz'),
    '<region> sample=samples\\low.wav lokey=50 hikey=69 pitch_keycenter=57 <region> sample=gone.wav',
  );
  const { window, page } = await openApp();
  await window.drop(folder);
  await page.getByText('Flute.sfz: these samples are missing: gone.wav').waitFor();

  const [zone, map] = [
    page.getByRole('option', { name: /^Low: / }),
    await window.field('Zones').boundingBox(),
  ];
  const at = (key, velocity) => ({
    x: map.x + (map.width * key) / 128,
    y: map.y + map.height * (1 - velocity / 128),
  });
  const nameBecomes = (name) => expect.poll(() => zone.getAttribute('aria-label')).toBe(`Low: ${name}`);
  await window.drag(at(70, 64), at(75, 64));
  await nameBecomes('D3 to D5, velocity 0 to 127');
  await window.drag(at(60, 127), at(60, 99));
  await nameBecomes('D3 to D5, velocity 0 to 99');
  await window.drag(at(60, 50), at(48, 60));
  await nameBecomes('D2 to D4, velocity 10 to 109');
  await window.press('Control+Z');
  await nameBecomes('D3 to D5, velocity 0 to 99');

  await window.button('Find a loop').click();
  const [marker, wave] = [
    await window.field('Loop start marker').boundingBox(),
    await window.field('Waveform of Low').boundingBox(),
  ];
  const from = { x: marker.x + marker.width / 2, y: marker.y + 40 };
  await window.drag(from, { x: wave.x + wave.width / 20, y: from.y });
  await expect
    .poll(async () => Math.abs(Number(await window.field('Loop start').inputValue()) - RATE / 20))
    .toBeLessThan(100);
  const wheel = { deltaY: -100, ctrlKey: true, bubbles: true, cancelable: true };
  const zoomsPage = await window
    .field('Waveform of Low')
    .evaluate((canvas, init) => canvas.dispatchEvent(new WheelEvent('wheel', init)), wheel);
  expect(zoomsPage).toBe(false);
  await page.getByRole('slider', { name: 'End marker', exact: true }).waitFor({ state: 'detached' });
  await window.press('Delete');
  await page.getByText('Drop a recorded note here, and play it').waitFor();
});
