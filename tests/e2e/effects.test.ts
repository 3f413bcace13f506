import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { DiagramWindow } from '../support/diagram-window.ts';
import { impulse, onsetsIn, responseOf, spikesIn } from '../support/effects.ts';
import { has } from '../support/rigs.ts';
import { decibels, distance, noise, peak, rms, scaled, sine } from '../support/signals.ts';
import { shareHeard } from '../support/sound-card.ts';
import { writeWav } from '../support/wav.ts';
import { editorWith, IN_REAL_TIME, soundCard } from './fixture.ts';

const RATE = 48_000;

async function addEffect(editor, label, button = 'Add effect') {
  await editor.window.button(button).click();
  await editor.step(() => editor.page.getByRole('menuitem', { name: label, exact: true }).click());
}

async function loadPreset({ window, page }, typed, name) {
  await page.getByRole('button', { name: /^Effect presets/ }).click();
  await window.field('Search presets').fill(typed);
  await window.button(name).first().click();
  await window.button('Done').click();
  await window.button(`Effect presets: ${name}`).waitFor();
}

const rackOf = ({ page }) => page.locator('.module-name').allTextContents();

const secondsOf = async ({ window }) =>
  Number((await window.field('Position').textContent()).replaceAll(',', '')) / RATE;

/** It is looked for on every frame, since it is short. */
function untilLit({ page }, beats) {
  return page.waitForFunction(
    (wanted) => wanted.includes(document.querySelector('.beat-light').textContent),
    beats,
  );
}

describe.runIf(has.browser)('effects', () => {
  test('a preset, a parallel reverb and a dragged equalizer point are all in the export', async () => {
    const editor = await editorWith({ voice: [scaled(impulse(RATE / 2, 100), 0.5)] });
    const { window, page } = editor;
    await editor.selectOn('voice', 0, 0);
    await loadPreset(editor, 'speech notch 50', 'Hum at 50 Hz');
    const [notched] = await editor.exported();
    expect(responseOf(notched, 300) - responseOf(notched, 4000)).toBeLessThan(-30);

    await addEffect(editor, 'Reverb in parallel', 'Add a parallel branch');
    const [wet] = await editor.exported();
    expect(wet.length).toBeGreaterThan(RATE);
    expect(decibels(rms(wet.subarray(RATE / 2, RATE)))).toBeGreaterThan(-90);

    await window.button('Show effects as a diagram').click();
    const diagram = new DiagramWindow(window);
    await expect
      .poll(() => diagram.cables())
      .toEqual([
        'Equalizer Out to Output In',
        'Input Out to Equalizer In',
        'Input Out to Reverb In',
        'Reverb Out to Output In',
      ]);
    await diagram.select('Equalizer');
    const point = await diagram.middleOf(window.button('Point 7'));
    const plot = await page.locator('.response-plot').boundingBox();
    await window.button('Band 7').click();
    await editor.step(() => window.field('Type 7').selectOption('peak'));
    await editor.drag(await diagram.middleOf(window.button('Point 7')), {
      x: plot.x + 0.75 * plot.width,
      y: point.y - plot.height / 4,
    });
    const [hertz, gain] = await Promise.all(
      ['Frequency 7', 'Gain 7'].map(async (name) =>
        Number(await window.field(name).getAttribute('aria-valuenow')),
      ),
    );
    expect([Math.abs(hertz / 3860 - 1) < 0.03, Math.abs(gain - 13) < 0.5]).toEqual([true, true]);
    await editor.step(() => window.field('Mix of Reverb').first().press('Home'));
    await editor.step(() =>
      window
        .button('Menu of Reverb')
        .click()
        .then(() => page.getByRole('menuitem', { name: 'Remove' }).click()),
    );
    const [boosted] = await editor.exported();
    expect(responseOf(boosted, hertz) - decibels(0.5)).toBeGreaterThan(3);
    await window.button('Undo').click();
    await window.button('Undo').click();
    await expect.poll(() => rackOf(editor)).toEqual(['Equalizer', 'Reverb']);
    const [both] = await editor.exported();
    const added = both.subarray(0, RATE / 2).map((sample, frame) => sample - wet[frame] + notched[frame]);
    expect(distance([added], [boosted])).toBeLessThan(1e-6);
  });

  test('the rack adds, reorders, bypasses, resets and compares, and its presets are saved and managed', async () => {
    const sound = noise(4000, 1, 0.2);
    const editor = await editorWith({ voice: [sound] });
    const { window, page } = editor;
    await window.button('Master effects').click();
    await addEffect(editor, 'Limiter');
    await addEffect(editor, 'Gain');
    await editor.step(() => window.type('Gain value', '-20'));
    await editor.step(() => window.button('Gain').dragTo(window.button('Limiter')));
    expect(await rackOf(editor)).toEqual(['Gain', 'Limiter']);
    await editor.step(() => window.button('Compare AB: A is heard').click());
    await editor.step(() => window.button('Reset Gain').click());
    await editor.expectExport([sound]);
    await editor.step(() => window.button('Compare AB: B is heard').click());
    await editor.expectExport([scaled(sound, 0.1)]);

    await window.menu('Effects', 'Save effects as a preset…');
    await editor.answer('Name', 'Quiet');
    await editor.step(() => window.button('Bypass Gain').first().click());
    await editor.expectExport([sound]);
    await loadPreset(editor, 'quiet own', 'Quiet');
    await editor.expectExport([scaled(sound, 0.1)]);

    await window.press('Shift+P');
    await window.button('Your own').click();
    await window.button('Rename Quiet').click();
    await page.getByRole('dialog').last().getByLabel('Name').fill('Softer');
    await window.press('Enter');
    await window.button('Delete Softer').click();
    await page.getByText('Effects that you save as a preset appear here.').waitFor();
    await window.button('Done').click();
    await editor.key('Control+z');
    await window.press('Shift+P');
    await window.button('Softer').waitFor();
  });

  test("a selection goes through the user's impulse response, and through a preset", async () => {
    const editor = await editorWith({ voice: [scaled(impulse(9000, 1000), 0.5)] });
    const { window, page, folder } = editor;
    writeWav(join(folder, 'Room.wav'), [impulse(3000, 2500)]);
    await editor.selectOn('voice', 0, 2000);
    await window.menu('Process', 'Apply an effect', 'Apply Convolution…');
    await window.field('Response').selectOption({ label: 'From a file…' });
    await editor.choose(folder, 'Room.wav');
    await expect.poll(() => window.field('Response').locator(':checked').textContent()).toBe('Room');
    await window.field('Pre-delay value').fill('0');
    await editor.apply();
    expect(spikesIn((await editor.exported())[0])).toEqual([
      [1000, 0.375],
      [3500, 0.125],
    ]);

    await window.menu('Process', 'Apply an effect preset…');
    await page.getByRole('navigation', { name: 'Sources' }).getByText('Creative').click();
    await window.button('Telephone').click();
    await editor.apply();
    const start = (await editor.exported())[0].subarray(0, 2000);
    expect(responseOf(start, 1000) - responseOf(start, 12_000)).toBeGreaterThan(30);
  });

  test('a lane is drawn by points and by the pencil, and is in the export', async () => {
    const editor = await editorWith({ voice: [new Float32Array(RATE).fill(0.25)] });
    const { window, page } = editor;
    const pointAt = await editor.measureView('voice');
    await addEffect(editor, 'Gain');
    await editor.step(() =>
      window.field('Panel of Gain').getByRole('slider', { name: 'Gain' }).press('Home'),
    );
    await window.field('Mix of Gain').click({ button: 'right' });
    await editor.step(() => page.getByText('Automation lane').click());
    const { y, height } = await page.locator('.automation-curve').boundingBox();
    const at = async (frame, top) => ({
      x: (await pointAt('voice', frame)).x,
      y: top ? y + 2 : y + height - 2,
    });
    const click = (place) => editor.step(() => page.mouse.click(place.x, place.y));
    await click(await at(12_000, false));
    await click(await at(36_000, true));
    const levelsAt = async (...frames) =>
      editor.exported().then(([samples]) => frames.map((frame) => Number((4 * samples[frame]).toFixed(1))));
    expect(await levelsAt(1000, 24_000, 40_000)).toEqual([1, 0.5, 0]);

    await window.press('3');
    await editor.drag(await at(20_000, false), await at(44_000, false));
    expect(await levelsAt(24_000, 40_000)).toEqual([1, 1]);
    await editor.key('Control+z');
    await editor.step(() => window.button('Remove the lane Gain · Mix').click());
    expect(await levelsAt(1000)).toEqual([0]);
  });
});

describe.runIf(has.browser && has.soundCard)('effects on a sound card', IN_REAL_TIME, () => {
  test('what is played is the export, tail and all, and the meters and plots move', async () => {
    const card = await soundCard();
    const editor = await editorWith({ voice: [noise(2 * RATE, 1)] }, card);
    const { window } = editor;
    await editor.selectOn('voice', 0, 0);
    await loadPreset(editor, 'concert', 'Concert strings');
    await addEffect(editor, 'Limiter');
    await editor.step(() => window.button('Add Compressor').click());
    await window.untilDeviceOpens();
    const capture = await card.capture();
    await window.press('Space');
    const reading = async (name) => Number(await window.field(name).getAttribute('aria-valuenow'));
    await expect.poll(() => reading('Gain reduction')).toBeGreaterThan(3);
    await expect.poll(() => reading('Level before the effects')).toBe(-6);
    expect(
      [await reading('Level of Convolution'), await reading('Level after the effects')].map(
        (level) => level !== 0 && level > -60,
      ),
    ).toEqual([true, true]);
    await window.untilStopped();
    const [left] = await capture.stop();
    expect(shareHeard(left, (await editor.exported())[0].subarray(0, 3 * RATE), 2e-6)).toBeGreaterThan(0.95);
  });

  test('a knob that is moved during playback is recorded, as one undo step', async () => {
    const editor = await editorWith({ voice: [new Float32Array(20 * RATE).fill(0.25)] }, await soundCard());
    const { window, page } = editor;
    await window.untilDeviceOpens();
    await window.button('Record knobs into their lanes').click();
    await window.press('Space');
    const moves = [];
    for (const gain of [-20, -40]) {
      const from = await secondsOf(editor);
      await expect.poll(() => secondsOf(editor)).toBeGreaterThan(from + 0.6);
      const before = await secondsOf(editor);
      await window.type('Gain of voice value', gain);
      await expect
        .poll(() => window.field('Gain at the cursor').getAttribute('aria-valuenow'))
        .toBe(String(gain));
      moves.push([before, await secondsOf(editor)]);
    }
    await window.button('Stop').click();
    await window.untilStopped();
    const [samples] = await editor.exported();
    const gainAt = (time) => Math.round(decibels(4 * samples[Math.round(time * RATE)])) + 0;
    expect(moves.flatMap(([before, after]) => [gainAt(before - 0.25), gainAt(after + 0.25)])).toEqual([
      0, -20, -20, -40,
    ]);
    await editor.key('Control+z');
    expect(await page.locator('.automation-lane').count()).toBe(0);
  });

  test('the metronome is tapped, sounds and lights, counts in, and makes a click track', async () => {
    const card = await soundCard();
    const editor = await editorWith({ voice: [sine(100, 100, RATE, 0)] }, card);
    const { window, page } = editor;
    await window.untilDeviceOpens();
    await window.button('Tap tempo').click();
    await page.waitForTimeout(1000);
    await editor.step(() => window.button('Tap tempo').click());
    expect(Number(await window.field('Tempo').inputValue())).toBeLessThan(60);
    await editor.step(() => window.type('Tempo', '240'));

    await window.button('Metronome settings').click();
    await window.field('Side').selectOption('left');
    await window.field('Count-in').selectOption('1');
    await window.button('Done').click();
    const capture = await card.capture();
    await window.press('r');
    await untilLit(editor, ['1', '2', '3', '4']);
    await expect.poll(() => secondsOf(editor)).toBeGreaterThan(0.6);
    await editor.step(() => window.button('Stop').click());
    const [left, right] = await capture.stop();
    expect([onsetsIn(left, 6000).length, peak(right)]).toEqual([4, 0]);

    await editor.key('Control+z');
    await window.menu('Generate', 'Click track…');
    await editor.answer('Length', RATE);
    expect(onsetsIn((await editor.exported())[0])).toEqual([0, 12_000, 24_000, 36_000]);

    await window.button('Metronome').click();
    await window.select(RATE, RATE);
    await window.press('Space');
    await untilLit(editor, ['3']);
  });
});
