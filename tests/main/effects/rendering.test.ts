import { join } from 'node:path';
import { expect, test } from 'vitest';
import { impulse, onsetsIn, spikesIn } from '../../support/effects.ts';
import { exportRequest } from '../../support/export-request.ts';
import { hostWith, samplesOf, spanOf } from '../../support/host.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { decibels, peak, sine } from '../../support/signals.ts';
import { readWav, writeWav } from '../../support/wav.ts';

const ECHO = { mode: 'slapback', time: 100, mix: 0.5 };
const append = ({ call }, stripId, unit, values) =>
  call('editEffects', { stripId, edit: { type: 'append', unit, values, isParallel: false } });

async function exported(app, changes = {}, name = 'out') {
  const folder = scratchFolder();
  await app.call('exportAudio', exportRequest(folder, changes));
  await app.idle();
  return readWav(join(folder, `${name}.wav`)).channels;
}

test('an effect on a selection lays its tail over what follows, moves nothing, and is one undo step', async () => {
  const input = impulse(9000, 1000).map((sample, frame) => (frame === 5800 ? 0.25 : sample));
  const app = await hostWith({ voice: [input] });
  const apply = (ringsOut) =>
    app.call('applyEffects', {
      span: spanOf(app, 500, 2000),
      source: { kind: 'unit', id: 'delay', values: ECHO },
      ringsOut,
    });
  await apply(true);
  expect(samplesOf(app)[0].map((side) => [side.length, spikesIn(side)])).toEqual(
    [0, 1].map(() => [
      9000,
      [
        [1000, 0.5],
        [5800, 0.75],
      ],
    ]),
  );
  await app.call('undo');
  expect(samplesOf(app)).toEqual([[input]]);
  await apply(false);
  expect(spikesIn(samplesOf(app)[0][0])).toEqual([
    [1000, 0.5],
    [5800, 0.25],
  ]);
});

test('an export rings out unless told not to, and so does a mix-down, which leaves the master out', async () => {
  const app = await hostWith({ voice: [impulse(2000, 1000)] });
  await append(app, 'track-2', 'delay', ECHO);
  await append(app, 'master', 'volume', { gain: -20 });
  const wanted = [
    [1000, 0.05],
    [5800, 0.05],
  ];
  expect((await exported(app)).map((side) => spikesIn(side))).toEqual([wanted, wanted]);
  expect((await exported(app, { ringsOut: false }))[0].length).toBe(2000);
  expect(spikesIn((await exported(app, { files: 'tracks' }, 'out 01 voice'))[0])).toEqual([
    [1000, 0.5],
    [5800, 0.5],
  ]);
  await app.call('mixDown', { trackIds: ['track-2'], keepsTracks: false });
  expect(app.project().tracks[0].effects).toBeNull();
  expect(spikesIn((await exported(app))[0])).toEqual(wanted);
});

test('the file of one track still hears the track that feeds its sidechain', async () => {
  const app = await hostWith({
    bass: [sine(100, 48_000, 48_000, 0.01)],
    kick: [sine(1000, 48_000, 48_000, 1)],
  });
  const [unitId] = await append(app, 'track-2', 'compressor', { threshold: -20, ratio: 2, knee: 0 });
  await app.call('editEffects', {
    stripId: 'track-2',
    edit: { type: 'sidechain', unitId, trackId: app.project().tracks[1].id },
  });
  const [bass] = await exported(app, { files: 'tracks' }, 'out 01 bass');
  expect(decibels(peak(bass.subarray(24_000)) / 0.01)).toBeCloseTo(-10, 1);
});

test('the input and the output survive deleting everything', async () => {
  const app = await hostWith({ voice: [impulse(10)] });
  await append(app, 'track-2', 'delay', {});
  const unitIds = app.project().tracks[0].effects.units.map(({ id }) => id);
  await app.call('editEffects', { stripId: 'track-2', edit: { type: 'remove', unitIds, cables: [] } });
  expect(app.project().tracks[0].effects.units.map(({ type }) => type)).toEqual([
    'effect-input',
    'effect-output',
  ]);
});

test("the metronome, with the user's own click, is in an export or a track only when that is asked for", async () => {
  const app = await hostWith({ voice: [new Float32Array(60_000)] });
  const path = writeWav(join(scratchFolder(), 'tick.wav'), [Float32Array.of(0.75)]);
  const slot1 = await app.call('loadSound', { path, unit: 'metronome', key: 'slot1', isForMetronome: true });
  await app.call('changeSettings', { metronome: { slot1, volume: 0 } });
  await app.call('setMetronome', { isOn: true });
  expect((await exported(app)).map(peak)).toEqual([0]);
  const [left] = await exported(app, { addsMetronome: true });
  expect([left[0], onsetsIn(left)]).toEqual([0.75, [0, 24_000, 48_000]]);

  await app.call('generateClickTrack', { start: 1.25, end: 2.25 });
  const [clicks] = samplesOf(app)[1];
  expect([clicks[96_000], onsetsIn(clicks)]).toEqual([0.75, [72_000, 96_000]]);
  await expect(app.call('changeSettings', { metronome: { bpm: 1 } })).rejects.toThrow('metronome');
});
