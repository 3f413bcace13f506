import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { waveloom } from '../support/cli.ts';
import { constant, diaBytes } from '../support/dia.ts';
import { DiagramWindow, hear, heardAmplitude } from '../support/diagram-window.ts';
import { amplitudeAt, bessel, roughness, sampled } from '../support/graphs.ts';
import { has } from '../support/rigs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { peak } from '../support/signals.ts';
import { readWav } from '../support/wav.ts';
import { IN_REAL_TIME, openApp, quietHome, soundCard } from './fixture.ts';

const near = (values) => values.map((value) => expect.closeTo(value, 2));
const SIDEBANDS = [0, 1, 2, 3].map((k) => 2000 + 200 * k);
const besselOf = (index) => near([0, 1, 2, 3].map((k) => 0.5 * Math.abs(bessel(k, index))));

async function record(window, choices = {}) {
  await window.press('r');
  for (const [label, value] of Object.entries(choices)) {
    if (label === 'Length') await window.type(label, value);
    else await window.field(label).selectOption(value);
  }
  await window.page.getByRole('dialog').getByRole('button', { name: 'Record' }).click();
}

/** A sine or other generator, straight into an output. */
async function startWith(window, label) {
  const diagram = await DiagramWindow.open(window);
  await diagram.typeIn('output', await diagram.pointAt(3, 0));
  await diagram.typeIn(label, await diagram.pointAt(2, 0));
  await diagram.connect(`${label} Out output`, 'Output In input');
  return diagram;
}

describe.runIf(has.browser && has.soundCard)('a diagram', IN_REAL_TIME, () => {
  test('an FM patch is built with the mouse, heard, changed as it plays, and recorded to the editor', async () => {
    const card = await soundCard();
    const { window, page, exported } = await openApp({ card });
    const diagram = await DiagramWindow.open(window);
    const place = async (label, x, y, values) => {
      await diagram.dragIn(label, await diagram.pointAt(x, y));
      await page.getByRole('region', { name: label, exact: true }).waitFor();
      for (const [name, value] of Object.entries(values)) await window.type(name, value);
    };
    await place('Sine', 0, 0, { Name: 'Modulator', 'Amplitude value': 400, 'Frequency value': 200 });
    await place('Constant', 0, 1, { 'Value value': '2k' });
    await place('Sine', 1, 0, { Name: 'Carrier', 'Amplitude value': '0,5' });
    await place('Output', 2, 0, {});
    await diagram.connect('Modulator Out output', 'Carrier Frequency input');
    await diagram.connect('Constant Out output', 'Carrier Frequency input');
    await diagram.port('Carrier Out output').click();
    await diagram.port('Output In input').click();
    await expect.poll(() => diagram.cables()).toHaveLength(3);

    await window.press('Space');
    await expect.poll(() => hear(card, SIDEBANDS)).toEqual(besselOf(2));
    const { x, y } = await diagram.cableInto('Output In input');
    await page.mouse.move(x, y);
    await page.getByRole('tooltip').getByText('−0.500 to 0.500').waitFor();
    const inkOf = (name) =>
      window.field(name).evaluate(
        (canvas) =>
          canvas
            .getContext('2d')
            .getImageData(0, 0, canvas.width, canvas.height)
            .data.filter((byte, at) => at % 4 === 2 && byte > 240).length,
      );
    for (const name of ['Oscilloscope', 'Spectrum'])
      await expect.poll(() => inkOf(name)).toBeGreaterThan(200);

    await diagram.unit('Modulator').getByText('400').dblclick();
    await window.type('Modulator Amplitude value', 200);
    await window.button('Editor').click();
    await expect.poll(() => hear(card, SIDEBANDS)).toEqual(besselOf(1));
    await window.button('Diagram').click();
    await window.press('Space');
    await expect.poll(() => hear(card, [2000])).toEqual([0]);

    await record(window, { Length: 0.5 });
    await page.getByText('Recorded to a new track').waitFor();
    await window.button('Editor').click();
    await window.track('Diagram 1').waitFor();
    const [left] = await exported();
    expect(left).toHaveLength(24_000);
    expect(SIDEBANDS.map((hertz) => amplitudeAt(left, hertz))).toEqual(besselOf(1));
  });

  test('a live recording holds the changes that were made, with no click, in a track or a file', async () => {
    const { window, page, exported, folder } = await openApp({ card: await soundCard() });
    const diagram = await startWith(window, 'Sine');
    const playOn = async () => {
      const from = await window.seconds();
      await expect.poll(() => window.seconds()).toBeGreaterThan(from + 0.5);
    };
    await record(window, { How: 'live' });
    await playOn();
    await window.type('Frequency value', 300);
    await diagram.dragIn('Negate', await diagram.cableInto('Output In input'));
    await diagram.unit('Negate').waitFor();
    await playOn();
    await window.press('Space');
    await window.untilStopped();
    await window.button('Editor').click();
    const [left] = await exported();
    expect(
      peak(
        left
          .subarray(0, 9600)
          .map((sample, frame) => sample - 0.2 * Math.sin((2 * Math.PI * 440 * frame) / 48_000)),
      ),
    ).toBeLessThan(1e-6);
    expect(amplitudeAt(left.subarray(-4800), 300)).toBeCloseTo(0.2, 4);
    // The tone's own is 0.0007.
    expect(roughness(left)).toBeLessThan(0.001);

    await window.button('Diagram').click();
    await record(window, { To: 'file', Format: 'flac' });
    await window.type('Folder', folder);
    await window.button('Save').click();
    await playOn();
    await window.press('r');
    await page.getByText(/Recorded to .*Diagram\.flac/).waitFor();
    expect(readFileSync(join(folder, 'Diagram.flac'), 'latin1').slice(0, 4)).toBe('fLaC');
    await waveloom(quietHome(), [
      'process',
      join(folder, 'Diagram.flac'),
      join(folder, 'Diagram.wav'),
      '--bits',
      '32f',
    ]);
    expect(heardAmplitude(readWav(join(folder, 'Diagram.wav')).channels[0], 300)).toBeCloseTo(0.2, 4);
    expect(await window.trackNames()).toEqual(['Diagram 1']);
  });

  test('with a note unit it plays chords from the computer and on-screen keyboards', async () => {
    const card = await soundCard();
    const { window, page } = await openApp({ card });
    const diagram = await startWith(window, 'Sine');
    await diagram.typeIn('note', await diagram.pointAt(1, 0));
    await diagram.connect('Note Pitch output', 'Sine Frequency input');
    await expect.poll(() => diagram.cables()).toHaveLength(2);

    await page.keyboard.down('h');
    await window.field('A3').hover({ position: { x: 8, y: 95 } });
    await page.mouse.down();
    await expect.poll(() => hear(card, [220, 440, 880])).toEqual([0.2, 0.2, 0]);
    await window.press('x');
    await page.keyboard.up('h');
    await page.mouse.up();
    await page.keyboard.down('h');
    await expect.poll(() => hear(card, [220, 440, 880])).toEqual([0, 0, 0.2]);
    await page.keyboard.up('h');

    // The wheel keeps its place while it is out of sight, and reaches a diagram that a key starts later.
    await window.press('Space');
    await diagram.typeIn('controller', await diagram.pointAt(1, 1));
    await diagram.connect('Controller Out output', 'Sine Amplitude input');
    await window.type('Modulation value', 0.3);
    await window.button('Editor').click();
    await window.button('Diagram').click();
    expect(await window.field('Modulation value').inputValue()).toBe('0.30');
    await page.keyboard.down('h');
    await expect.poll(() => hear(card, [880])).toEqual([0.3]);
    await page.reload();
    await expect.poll(() => hear(card, [880])).toEqual([0]);
  });

  test('a wavetable comes from the selection or a drawing, a waveshaper from a formula, and steps from bars', async () => {
    const card = await soundCard();
    const twoPartials = sampled(
      24_000,
      (time) => 0.3 * Math.sin(2 * Math.PI * 200 * time) + 0.3 * Math.sin(2 * Math.PI * 400 * time),
    );
    const { window, page } = await openApp({ card, tracks: { note: [Float32Array.from(twoPartials)] } });
    await window.press('Control+a');
    const diagram = await startWith(window, 'Wavetable');
    await window.button('From selection').click();
    await window.press('Space');
    const partial = (0.2 * 0.3) / peak(twoPartials);
    await expect.poll(() => hear(card, [440, 880, 1320])).toEqual(near([partial, partial, 0]));

    const pad = await window.field('Waveform').boundingBox();
    await window.drag({ x: pad.x + 1, y: pad.y + pad.height - 0.5 }, { x: pad.x + pad.width, y: pad.y });
    await expect
      .poll(() => hear(card, [440, 880, 1320]))
      .toEqual(near([1, 2, 3].map((k) => 0.4 / (Math.PI * k))));

    await window.press('Delete');
    await diagram.typeIn('sine', await diagram.pointAt(1, 0));
    await diagram.connect('Sine Out output', 'Output In input');
    await diagram.dragIn('Waveshaper', await diagram.cableInto('Output In input'));
    await window.field('Formula').fill('alert(1)');
    await window.press('Enter');
    await page.getByRole('alert').getByText('"alert" at character 1 should be').waitFor();
    await window.type('Formula', '10x^2');
    await expect.poll(() => hear(card, [440, 880])).toEqual([0, 0.2]);

    await diagram.typeIn('seq', await diagram.pointAt(0, 0));
    await window.type('Steps value', 1);
    await window.type('Root value', 'A3');
    await diagram.connect('Sequencer Pitch output', 'Sine Frequency input');
    await expect.poll(() => hear(card, [440, 880])).toEqual([0.2, 0]);
    await window.field('Pitches 1').press('PageUp');
    await expect.poll(() => hear(card, [440, 880])).toEqual([0, 0.2]);
  });
});

describe.runIf(has.soundCard)('the command line', IN_REAL_TIME, () => {
  test('plays a .dia through the device', async () => {
    const card = await soundCard();
    const path = join(scratchFolder(), 'tone.dia');
    writeFileSync(path, diaBytes([constant(700, [1, 1]), ['SineGenerator', [[2, 0]]], ['OutputUnit']]));
    const capture = await card.capture();
    expect(await waveloom(quietHome(), ['play', path, '--seconds', 1.5], card.env)).toMatchObject({
      code: 0,
      stderr: '',
    });
    const [left] = await capture.stop();
    const sound = left.subarray(left.findIndex(Boolean), left.findLastIndex(Boolean));
    expect(heardAmplitude(sound, 700)).toBeCloseTo(0.2, 4);
    expect(sound.length).toBeGreaterThan(1.3 * 48_000);
  });
});
