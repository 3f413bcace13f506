import { expect, test } from 'vitest';
import { applyEdit } from '#engine/project/edit.ts';
import { TrackReader } from '#engine/project/track-reader.ts';
import { nearestZeroCrossing } from '#engine/project/zero-crossing.ts';
import { sampled } from '../../support/graphs.ts';
import { projectOf, rendered, trackSamples } from '../../support/projects.ts';
import { distance, fitSine, middle, noise, sine } from '../../support/signals.ts';

const ones = (frames, level = 1) => [new Float32Array(frames).fill(level)];

function editing(...tracks) {
  const { project, store } = projectOf(...tracks);
  return {
    project,
    store,
    edit: (edit) => applyEdit(project, edit),
    clipId: (row, index = 0) => project.tracks[row].clips[index].id,
    span: (start, end, rows = [0]) => ({ start, end, trackIds: rows.map((row) => project.tracks[row].id) }),
    expectTrack: (row, frames, valueAt) =>
      expect(
        distance(trackSamples(project, store, project.tracks[row]), [
          sampled(frames, (_, frame) => valueAt(frame)),
        ]),
      ).toBeLessThan(1e-6),
  };
}

test('fades are straight, clip gain scales them, and a cut within one changes nothing', () => {
  const { edit, clipId, span, expectTrack } = editing(ones(100));
  edit({ type: 'setFade', clipId: clipId(0), side: 'fadeIn', frames: 20 });
  edit({ type: 'setFade', clipId: clipId(0), side: 'fadeOut', frames: 40 });
  edit({ type: 'setClip', clipId: clipId(0), changes: { gainDb: -20 } });
  edit({ type: 'split', span: span(10, 70) });
  expectTrack(0, 100, (frame) => 0.1 * Math.min(1, (frame + 0.5) / 20, (99.5 - frame) / 40));
});

test('an overlap crossfades at constant power, and the fades go when it does', () => {
  const { edit, clipId, expectTrack } = editing(ones(100), ones(100, -0.5));
  const moved = clipId(1);
  edit({ type: 'moveClips', clipIds: [moved], byFrames: 60, byTracks: -1 });
  const angleAt = (frame) => (Math.PI / 2) * Math.min(1, Math.max(0, (frame + 0.5 - 60) / 40));
  expectTrack(0, 160, (frame) => Math.cos(angleAt(frame)) - 0.5 * Math.sin(angleAt(frame)));
  edit({ type: 'moveClips', clipIds: [moved], byFrames: 50, byTracks: 0 });
  expectTrack(0, 210, (frame) => (frame < 100 ? 1 : frame < 110 ? 0 : -0.5));
});

test('a clip that is dropped within another covers it, and stops at time zero and the outer tracks', () => {
  const { edit, clipId, expectTrack } = editing(ones(100), ones(10, 2));
  const moved = clipId(1);
  edit({ type: 'moveClips', clipIds: [moved], byFrames: 30, byTracks: -9 });
  expectTrack(0, 100, (frame) => (frame >= 30 && frame < 40 ? 2 : 1));
  edit({ type: 'moveClips', clipIds: [moved], byFrames: -999, byTracks: 9 });
  expectTrack(1, 10, () => 2);
});

test('a trimmed edge can be pulled out again, as far as the source reaches', () => {
  const source = noise(100, 1);
  const { edit, clipId, expectTrack } = editing([source]);
  edit({ type: 'trimClip', clipId: clipId(0), edge: 'start', to: 30 });
  edit({ type: 'trimClip', clipId: clipId(0), edge: 'end', to: 50 });
  expectTrack(0, 50, (frame) => (frame < 30 ? 0 : source[frame]));
  edit({ type: 'trimClip', clipId: clipId(0), edge: 'end', to: 5000 });
  edit({ type: 'trimClip', clipId: clipId(0), edge: 'start', to: 0 });
  expectTrack(0, 100, (frame) => source[frame]);
});

test('an envelope moves as a fader does, and keeps to its audio when a gap is closed', () => {
  const { project, edit, span, expectTrack } = editing(ones(300));
  for (const to of [
    { frame: 100, value: 0 },
    { frame: 200, value: -18 },
  ])
    edit({ type: 'moveEnvelopePoint', trackId: project.tracks[0].id, from: null, to });
  const gainAt = (frame) => (1 + (10 ** (-18 / 60) - 1) * Math.min(1, Math.max(0, (frame - 100) / 100))) ** 3;
  expectTrack(0, 300, gainAt);
  edit({ type: 'delete', span: span(120, 170), closesGap: true });
  expectTrack(0, 250, (frame) => gainAt(frame < 120 ? frame : frame + 50));
});

test('the halves of a split stereo track sound as it did', () => {
  const { project, store, edit, span } = editing([noise(100, 1), noise(100, 2)]);
  edit({ type: 'setTrack', trackId: project.tracks[0].id, changes: { pan: 0.4, gainDb: -3 } });
  const before = rendered(project, store);
  edit({ type: 'splitStereo', span: span(0, 0) });
  expect(project.tracks.map(({ channels }) => channels)).toEqual([1, 1]);
  expect(distance(rendered(project, store), before)).toBeLessThan(1e-6);
});

test('a new rate keeps pitch and times, and clips that touched still join without a seam', () => {
  const { project, store, edit, span } = editing([sine(1000, 48_000, 48_000)]);
  edit({ type: 'split', span: span(20_001, 27_777) });
  edit({ type: 'addMarker', marker: { name: '', start: 24_000, frames: 4800 } });
  edit({ type: 'setSampleRate', sampleRate: 44_100 });
  const [samples] = rendered(project, store, 1);
  expect([samples.length, project.markers[0].start, project.markers[0].frames]).toEqual([
    44_100, 22_050, 4410,
  ]);
  expect(fitSine(middle(samples), 1000, 44_100).residualDb).toBeLessThan(-120);
});

test('markers move with a deletion on every track, and go with the audio around them', () => {
  const { project, edit, span } = editing(ones(100), ones(100));
  for (const [start, frames] of [
    [10, 0],
    [15, 30],
    [30, 0],
    [80, 5],
  ])
    edit({ type: 'addMarker', marker: { name: '', start, frames } });
  const places = () => project.markers.map(({ start, frames }) => `${start}+${frames}`);
  edit({ type: 'delete', span: span(20, 40), closesGap: true });
  expect(places()).toEqual(['10+0', '15+30', '30+0', '80+5']);
  edit({ type: 'delete', span: span(20, 40, [0, 1]), closesGap: true });
  expect(places()).toEqual(['10+0', '15+10', '60+5']);
});

test('a zero crossing is the nearest rise, or the place itself where there is none', () => {
  const { project, store } = editing(
    [Float32Array.from(sampled(4800, (_, frame) => Math.sin((2 * Math.PI * (frame + 0.5)) / 480)))],
    ones(4800),
  );
  const crossing = (row, near) =>
    nearestZeroCrossing(
      new TrackReader(store, 48_000).audioOf([project.tracks[row]], { start: 0, end: 4800 }),
      near,
    );
  expect([crossing(0, 1190), crossing(0, 1210), crossing(1, 2000)]).toEqual([960, 1440, 2000]);
});
