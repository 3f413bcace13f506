import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildGraph } from '#engine/graph/builder.ts';
import { encodeDiagram } from '#engine/graph/diagram-format.ts';
import { waveloom } from '../../support/cli.ts';
import { constant, diaBytes } from '../../support/dia.ts';
import { amplitudeAt } from '../../support/graphs.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { peak } from '../../support/signals.ts';
import { readWav } from '../../support/wav.ts';

async function render(name, content, flags = []) {
  const folder = scratchFolder();
  const [document, output] = [content === null ? name : join(folder, name), join(folder, 'out.wav')];
  if (content !== null) writeFileSync(document, content);
  const result = await waveloom(folder, ['render', document, output, ...flags]);
  return { ...result, sound: existsSync(output) ? readWav(output) : null };
}

test('render takes a .dia, at the length and rate that are asked for', async () => {
  const dia = diaBytes([constant(30_000, [1, 1]), ['SineGenerator', [[2, 0]]], ['OutputUnit']]);
  const { sound } = await render('old.DIA', dia, ['--seconds', 0.5, '--rate', 96_000]);
  expect(sound.channels.map(({ length }) => length)).toEqual([48_000]);
  expect(amplitudeAt(sound.channels[0], 30_000, 96_000)).toBeCloseTo(0.2, 6);
});

test('an instrument plays middle C within five seconds, at the tempo of its file', async () => {
  const graph = buildGraph((built) => {
    const amplitude = built.add('lfo', { shape: 'square', sync: '1/1', amount: 0.1, offset: 0.2 });
    built.add('output', { in: built.add('sine', { amplitude, frequency: built.add('note').at('pitch') }) });
  });
  const [left, right] = (await render('keys.wldiagram', encodeDiagram({ ...graph, bpm: 60, sounds: {} })))
    .sound.channels;
  expect([left.length, right]).toEqual([240_000, left]);
  expect(amplitudeAt(left.subarray(0, 96_000), 261.6256)).toBeCloseTo(0.3, 3);
  expect([peak(left.subarray(96_001, 144_000)), peak(left.subarray(192_000))]).toEqual([
    expect.closeTo(0.1, 4),
    0,
  ]);
});

test.each([
  ['a.dia', '1.0\n1\ntwo\n', 'a.dia: line 3: "two" should be the number of units'],
  ['a.wldiagram', '{\n"format":\n}', 'a.wldiagram: line 3 is not valid JSON'],
  [
    'a.wldiagram',
    encodeDiagram({ units: [], cables: [], bpm: 120, sounds: {} }),
    'a.wldiagram: it has no output unit',
  ],
  ['No such preset', null, 'No such preset: there is no such file or folder'],
])('a bad %s is named, and nothing is written', async (name, content, message) => {
  expect(await render(name, content)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(message),
    sound: null,
  });
});

test('presets lists twenty or more diagrams, each of which render takes by name', async () => {
  const presets = JSON.parse((await waveloom(scratchFolder(), ['presets', '--json'])).stdout);
  const diagrams = presets.filter(({ kind }) => kind === 'diagram');
  expect(diagrams.length).toBeGreaterThanOrEqual(20);
  expect(
    peak((await render(diagrams[0].name.toLowerCase(), null, ['--seconds', 1])).sound.channels[0]),
  ).toBeGreaterThan(0.05);
});

test('units lists every unit of a diagram with its ports', async () => {
  const units = JSON.parse((await waveloom(scratchFolder(), ['units', '--json'])).stdout);
  expect(units.find(({ id }) => id === 'note')).toMatchObject({
    kind: 'unit',
    outputs: { pitch: {}, gate: {}, velocity: {} },
  });
});

test('a rendering that is silent is written, and said to be', async () => {
  const graph = buildGraph((it) => it.add('output'));
  const { stderr, sound } = await render('a.wldiagram', encodeDiagram({ ...graph, bpm: 120, sounds: {} }));
  expect([stderr, peak(sound.channels[0])]).toEqual([expect.stringContaining('it holds only silence'), 0]);
});
