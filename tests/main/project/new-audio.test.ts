import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { OPERATIONS } from '#engine/operations/registry.ts';
import { hostWith, samplesOf, spanOf } from '../../support/host.ts';
import { distance, noise, scaled } from '../../support/signals.ts';

const [A, B, C] = [1, 2, 3].map((seed) => noise(1000, seed));
const storedFiles = ({ host }) => readdirSync(host.session.folder.sources).sort();
const request = (id, span, values = {}, audio = {}) => ({ id, span, values, audio });

test('an operation changes only the selection, as one undo step', async () => {
  const app = await hostWith({ mono: [A], stereo: [B, C] });
  await app.call('applyOperation', request('reverse', spanOf(app, 100, 300)));
  const reversed = (samples) =>
    Float32Array.from([
      ...samples.slice(0, 100),
      ...samples.slice(100, 300).reverse(),
      ...samples.slice(300),
    ]);
  expect(samplesOf(app)).toEqual([[reversed(A)], [reversed(B), reversed(C)]]);
  await app.call('undo');
  expect(samplesOf(app)).toEqual([[A], [B, C]]);
});

test('one that changes the length moves what follows, and the markers', async () => {
  const app = await hostWith({ a: [A] });
  await app.call('edit', { edit: { type: 'addMarker', marker: { name: '', start: 900, frames: 0 } } });
  expect(
    await app.call('applyOperation', request('generate-silence', spanOf(app, 100, 200), { duration: 10 })),
  ).toMatchObject({ start: 100, end: 580 });
  expect(samplesOf(app)[0][0].subarray(580)).toEqual(A.subarray(200));
  expect(app.project().markers[0].start).toBe(1280);
});

test.each([2, 0.5])('at speed %f, markers and envelope points stay with their audio', async (factor) => {
  const app = await hostWith({ a: [A] });
  const trackId = app.project().tracks[0].id;
  for (const start of [100, 300, 500, 900]) {
    await app.call('edit', { edit: { type: 'addMarker', marker: { name: '', start, frames: 40 } } });
    const to = { frame: start, value: -start / 100 };
    await app.call('edit', { edit: { type: 'moveEnvelopePoint', trackId, from: null, to } });
  }
  await app.call('applyOperation', request('change-speed', spanOf(app, 200, 600), { factor }));
  const starts = [100, 200 + 100 / factor, 200 + 300 / factor, 500 + 400 / factor];
  const lengths = [40, 40 / factor, 40 / factor, 40];
  const { markers, tracks } = app.project();
  expect(markers).toMatchObject(starts.map((start, index) => ({ start, frames: lengths[index] })));
  expect(tracks[0].envelope).toEqual(
    expect.arrayContaining(starts.map((frame, index) => ({ frame, value: [-1, -3, -5, -9][index] }))),
  );
});

test('a cancelled operation leaves neither a change nor a file', async () => {
  const app = await hostWith({ a: [A] });
  const [before, files] = [app.project(), storedFiles(app)];
  const applied = app.call(
    'applyOperation',
    request('generate-noise', spanOf(app, 0, 0), { duration: 3_600_000 }),
  );
  await app.host.state.until(({ jobs }) => jobs[0]?.progress > 0);
  await app.call('cancelJob', { jobId: app.host.state.current.jobs[0].id });
  expect([await applied, app.project(), storedFiles(app)]).toEqual([null, before, files]);
});

test('a result is dropped if its track was edited meanwhile', async () => {
  const app = await hostWith({ a: [A] });
  const files = storedFiles(app);
  const applied = app.call(
    'applyOperation',
    request('generate-noise', spanOf(app, 0, 0), { duration: 200_000 }),
  );
  await app.host.state.until(({ jobs }) => jobs[0]?.progress > 0);
  await app.call('edit', { edit: { type: 'delete', span: spanOf(app, 0, 500), closesGap: true } });
  await expect(applied).rejects.toThrow('its tracks were edited while it ran');
  expect([samplesOf(app), storedFiles(app)]).toEqual([[[A.subarray(500)]], files]);
});

test('join heals a split for nothing, and renders clips that differ into one', async () => {
  const app = await hostWith({ a: [A] });
  const files = storedFiles(app);
  await app.call('edit', { edit: { type: 'split', span: spanOf(app, 200, 400) } });
  await app.call('join', { span: spanOf(app, 0, 1000) });
  expect([app.project().tracks[0].clips.length, storedFiles(app)]).toEqual([1, files]);
  await app.call('edit', { edit: { type: 'delete', span: spanOf(app, 200, 400), closesGap: false } });
  await app.call('join', { span: spanOf(app, 100, 500) });
  expect([app.project().tracks[0].clips.length, samplesOf(app)]).toEqual([
    1,
    [[A.slice().fill(0, 200, 400)]],
  ]);
});

test('mix to mono takes the mean, mix and render keeps the sound, and the pencil sets samples', async () => {
  const app = await hostWith({ mono: [A], stereo: [B, C] });
  const { trackIds } = spanOf(app, 0, 0);
  await app.call('mixToMono', { trackIds });
  const mean = B.map((sample, frame) => (sample + C[frame]) / 2);
  expect(distance(samplesOf(app)[1], [mean])).toBeLessThan(1e-7);

  await app.call('edit', {
    edit: { type: 'setTrack', trackId: trackIds[0], changes: { pan: -1, gainDb: -20 } },
  });
  await app.call('mixDown', { trackIds, keepsTracks: false });
  const [[left, right], ...others] = samplesOf(app);
  expect(others).toEqual([]);
  expect(
    distance([left, right], [scaled(A, 0.1).map((sample, frame) => sample + mean[frame]), mean]),
  ).toBeLessThan(1e-6);

  await app.call('drawSamples', {
    trackId: app.project().tracks[0].id,
    channel: 1,
    start: 7,
    samples: [0.25, -1],
  });
  expect(samplesOf(app)).toEqual([[left, right.with(7, 0.25).with(8, -1)]]);
});

describe('every operation', () => {
  test.each([
    ['an empty selection', 0, [500, 500]],
    ['an empty track', 2, [0, 500]],
    ['a file of one sample', 1, [0, 1]],
    ['no track', 9, [0, 500]],
  ])('on %s gives finite audio, or says what to select', async (_, row, [start, end]) => {
    const app = await hostWith({ long: [A], one: [Float32Array.of(0.5)] });
    await app.call('edit', { edit: { type: 'addTrack', channels: 2, span: spanOf(app, 0, 0) } });
    const { position } = app.host.state.current.history;
    const outcomes = {};
    for (const { id, parameters } of OPERATIONS) {
      const span = spanOf(app, start, end, [row]);
      const audio = Object.keys(parameters)
        .filter((key) => parameters[key].kind === 'audio')
        .map((key) => [key, spanOf(app, 0, 1, [1])]);
      outcomes[id] = await app.call('applyOperation', request(id, span, {}, Object.fromEntries(audio))).then(
        () =>
          samplesOf(app)
            .flat()
            .every((samples) => samples.every(Number.isFinite)),
        ({ message }) => message.replace(/^.*: /, ''),
      );
      await app.call('goToStep', { position });
    }
    expect(outcomes).toEqual(
      Object.fromEntries(
        OPERATIONS.map(({ id, reach }) => [
          id,
          reach === 'creates' || row === 1 || 'select some audio first',
        ]),
      ),
    );
  });
});
