import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { diaBytes } from '../../support/dia.ts';
import { amplitudeAt, bessel, sampled } from '../../support/graphs.ts';
import { startHost } from '../../support/host.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { sine } from '../../support/signals.ts';
import { readWav, writeWav } from '../../support/wav.ts';

const FIXTURE = join(import.meta.dirname, '../../../test_data/diagrams/version-1.wldiagram');
const open = (path, merges = false) => ({ source: { kind: 'file', path }, merges });

async function recorded({ call }, synth = 'diagram') {
  const path = join(scratchFolder(), 'take.wav');
  await call('recordSynth', { synth, seconds: 1, key: 69, at: 0, path });
  return readWav(path).channels;
}

test('a version 1 diagram opens whole, sounds as it should, and saves as the same text', async () => {
  const app = startHost();
  await app.call('loadDiagram', open(FIXTURE));
  expect(app.notices()).toEqual([
    expect.stringContaining('"From a plugin" is silent, since the plugin example-plugin is missing'),
  ]);
  const [samples, ...others] = await recorded(app);
  expect(others).toEqual([]);
  for (const k of [0, 1, 2]) expect(amplitudeAt(samples, 2000 + 200 * k)).toBeCloseTo(0.5 * bessel(k, 2), 4);

  const copy = join(scratchFolder(), 'copy');
  await app.call('saveDiagram', { path: copy });
  expect(readFileSync(`${copy}.wldiagram`, 'utf8')).toBe(readFileSync(FIXTURE, 'utf8'));
});

test('merging adds a diagram below the open one, and each opening is one undo step', async () => {
  const { call, project } = startHost();
  await call('loadDiagram', open(FIXTURE));
  const first = project().diagram;
  const added = await call('loadDiagram', open(FIXTURE, true));
  const { units, cables } = project().diagram;
  expect([added.length, units.length, cables.length]).toEqual([
    first.units.length,
    2 * first.units.length,
    2 * first.cables.length,
  ]);
  expect(Math.min(...units.slice(added.length).map(({ y }) => y))).toBeGreaterThan(
    Math.max(...first.units.map(({ y }) => y)),
  );
  await call('loadDiagram', { source: { kind: 'empty' }, merges: false });
  await call('undo');
  await call('undo');
  expect(project().diagram).toBe(first);
});

test.each([
  ['"bpm": 120,', '"bpm": 120', 'line 5 is not valid JSON'],
  ['"version": 1', '"version": 2', 'it is a version 2 diagram, from a newer Waveloom'],
  ['waveloom-diagram', 'other', 'it is not a Waveloom diagram'],
  ['"x": 1', '"x": "one"', 'units[2].x: '],
  ['"frequency": 200', '"frequency": -1', 'units[0]: frequency must be a number from 0 to 20000 Hz'],
  ['"to": "output-4"', '"to": "nowhere"', 'cables[2]: there is no unit "nowhere"'],
  ['"id": "constant-2"', '"id": "sine-1"', 'units[1]: the id "sine-1" occurs twice'],
  ['"from": "constant-2"', '"from": "sine-3"', 'Carrier → Carrier is a loop'],
])('with %s as %s it is refused by place, and the open diagram is kept', async (good, bad, message) => {
  const { call, project } = startHost();
  await call('loadDiagram', open(FIXTURE));
  const before = project();
  const path = join(scratchFolder(), 'damaged.wldiagram');
  writeFileSync(path, readFileSync(FIXTURE, 'utf8').replace(good, bad));
  await expect(call('loadDiagram', open(path))).rejects.toThrow(`damaged.wldiagram: ${message}`);
  expect(project()).toBe(before);
});

test('a dropped .dia opens, with a table from another machine found beside it', async () => {
  const app = startHost();
  const folder = join(scratchFolder(), 'staré diagramy');
  mkdirSync(folder);
  writeWav(join(folder, 'third.wav'), [sine(3, 600, 600, 1)]);
  writeFileSync(
    join(folder, 'old.dia'),
    diaBytes([['WaveTableGenerator', [[1, 0]], { tail: 'C:\\tables\\third.wav' }], ['OutputUnit']]),
  );
  await app.host.openPaths([join(folder, 'old.dia')]);
  expect([app.project().diagram.name, app.notices()]).toEqual(['old', []]);
  expect(amplitudeAt((await recorded(app))[0], 1500)).toBeCloseTo(0.2, 4);
});

test('the diagram and the matrix are saved with the project', async () => {
  const { call, project, host } = startHost();
  await call('setMatrix', { values: { index11: 3 }, followsKeyboard: true });
  expect(host.state.current.document.isModified).toBe(true);
  await call('loadDiagram', open(FIXTURE));
  const [saved, path] = [project(), join(scratchFolder(), 'Song.waveloom')];
  await call('saveProjectAs', { path });
  await call('newProject', { discards: false });
  expect(project().diagram.units).toEqual([]);
  await call('openProject', { path, discards: false });
  expect(project()).toEqual(saved);
});

test('a wave is read from a file or from the selection', async () => {
  const { call, host, project } = startHost();
  const path = writeWav(join(scratchFolder(), 'note.wav'), [
    Float32Array.from(sampled(24_000, (time) => 0.1 * Math.sin(2 * Math.PI * 220 * time))),
  ]);
  await host.openPaths([path]);
  const span = { start: 100, end: 20_000, trackIds: [project().tracks[0].id] };
  for (const source of [
    { kind: 'file', path },
    { kind: 'selection', span },
  ])
    expect(amplitudeAt((await call('readCycle', { source })).slice(1), 1, 2048)).toBeCloseTo(1, 3);
  await expect(
    call('readCycle', { source: { kind: 'selection', span: { ...span, end: 100 } } }),
  ).rejects.toThrow('Select some audio');
  await expect(call('readCycle', { source: { kind: 'file', path: FIXTURE } })).rejects.toThrow(
    'version-1.wldiagram: ',
  );
});

test('an instant recording becomes a track at the cursor, and needs an output', async () => {
  const { call, project } = startHost();
  const request = { synth: 'diagram', seconds: 0.25, key: 60, at: 2, path: null };
  await expect(call('recordSynth', request)).rejects.toThrow('no output unit');
  await call('loadDiagram', open(FIXTURE));
  await call('recordSynth', request);
  expect(project().tracks).toMatchObject([
    { name: 'version-1 1', channels: 1, clips: [{ start: 96_000, frames: 12_000 }] },
  ]);
});
