import { expect, test } from 'vitest';
import { chooseOutput } from '#main/audio/engine/choose-device.ts';
import { SharedRun } from '#main/audio/engine/shared-run.ts';
import { engine } from '../../support/engine.ts';
import { projectOf, rendered } from '../../support/projects.ts';
import { distance, noise, peak } from '../../support/signals.ts';

const long = noise(200_000, 1);

test('playback from the middle nulls against the export, and ends in silence', () => {
  const song = projectOf([long, noise(200_000, 2)], [noise(150_000, 3)]);
  Object.assign(song.project.tracks[1], { gainDb: -3, pan: -0.4 });
  const { play, playback } = engine(song, { startPosition: 1000, end: 181_000 });
  expect(distance(play(180_000), rendered(song.project, song.store, 2, { start: 1000, end: 181_000 }))).toBe(
    0,
  );
  expect(peak(play(1000)[0])).toBe(0);
  expect([playback.hasBeenHeardOut(1000), playback.hasBeenHeardOut(1001)]).toEqual([true, false]);
});

test('a loop repeats to the sample, and the playhead allows for latency', () => {
  const loop = { start: 100, end: 877 };
  const { play, playback } = engine(projectOf([long]), { startPosition: 0, end: long.length, loop });
  const placeOf = (run) => (run < loop.end ? run : loop.start + ((run - loop.end) % 777));
  const [left] = play(100_000);
  expect(distance([left], [left.map((_, run) => long[placeOf(run)])])).toBe(0);
  expect(playback.heardPosition(500)).toBe(placeOf(99_500));
});

test('a stalled disk is counted once, and playback goes on from where it waited', () => {
  const { play, playback } = engine(projectOf([long]), { startPosition: 0, end: long.length });
  play(50_000, false);
  const waitedAt = playback.heardPosition(0);
  expect(playback.starvations).toBe(1);
  expect(waitedAt).toBeLessThan(50_000);
  expect(distance([play(1000)[0]], [long.subarray(waitedAt, waitedAt + 1000)])).toBe(0);
});

test('an edit during playback is heard within a fifth of a second, with no gap', () => {
  const song = projectOf([long]);
  const { play, prefetcher, playback } = engine(song, { startPosition: 0, end: long.length });
  play(20_000);
  const [track] = song.project.tracks;
  prefetcher.setTracks([track.id], [{ ...track, clips: [] }], new Map());
  const [left] = play(20_000);
  expect(distance([left.subarray(0, 1000)], [long.subarray(20_000, 21_000)])).toBe(0);
  expect(peak(left.subarray(9600))).toBe(0);
  expect(playback.starvations).toBe(0);
});

test('a shared count stays right past 32 bits', () => {
  const run = new SharedRun(new SharedArrayBuffer(4));
  run.store(2 ** 33 + 5);
  expect(run.load(2 ** 33 - 1000)).toBe(2 ** 33 + 5);
});

test('a device is found by name wherever it is listed, and a missing one gives way to the default', () => {
  const device = (id, name) => ({ id, name, hostAPIName: 'ALSA', maxOutputChannels: 2 });
  const apis = { defaultHostAPI: 0, HostAPIs: [{ id: 0, name: 'ALSA', defaultOutput: 1 }] };
  const settings = { hostApi: 'ALSA', outputDevice: 'USB' };
  expect(chooseOutput([device(0, 'HDMI'), device(1, 'default'), device(2, 'USB')], apis, settings).id).toBe(
    2,
  );
  expect(chooseOutput([device(0, 'HDMI'), device(1, 'default')], apis, settings).name).toBe('default');
  expect(chooseOutput([], apis, settings)).toBeUndefined();
});
