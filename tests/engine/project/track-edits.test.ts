import { describe, expect, test } from 'vitest';
import { SILENCE_DB } from '#engine/dsp/decibels.ts';
import { tracksEnd } from '#engine/project/document.ts';
import { checkLimits } from '#engine/project/edit.ts';
import { copySpan, paste } from '#engine/project/edits/clipboard.ts';
import { editorOf } from '../../support/projects.ts';
import { distance, noise, sine } from '../../support/signals.ts';

const [a, b] = [noise(1000, 1), noise(1000, 2)];

describe('an envelope', () => {
  function enveloped() {
    const editor = editorOf([a]);
    const trackId = editor.project.tracks[0].id;
    for (const to of [
      { frame: 200, value: 0 },
      { frame: 600, value: -18 },
      { frame: 900, value: SILENCE_DB },
    ])
      editor.edit('moveEnvelopePoint', { trackId, from: null, to });
    return editor;
  }
  // A fader's amplitude is the cube of its travel, so the cube root of the gain runs in straight lines.
  const root = 10 ** (-18 / 60);
  const rootAt = (frame) =>
    frame < 600 ? 1 + ((root - 1) * Math.max(0, frame - 200)) / 400 : (root * Math.max(0, 900 - frame)) / 300;
  const shaped = a.map((sample, frame) => sample * rootAt(frame) ** 3);

  test.each([
    [0, 300],
    [100, 150],
    [300, 700],
    [200, 600],
    [601, 602],
    [850, 950],
  ])('stays with its audio when %i to %i is deleted', (start, end) => {
    const { edit, span, heard } = enveloped();
    edit('delete', { span: span(start, end), closesGap: true });
    const expected = Float32Array.of(...shaped.subarray(0, start), ...shaped.subarray(end));
    expect(distance(heard(), [expected])).toBeLessThan(1e-7);
  });

  test('holds its level over what is inserted', () => {
    const { project, span, heard } = enveloped();
    paste(project, copySpan(project, span(0, 50)), span(400, 400), { mode: 'insert', times: 1 });
    const inserted = a.slice(0, 50).map((sample) => sample * rootAt(400) ** 3);
    const expected = Float32Array.of(...shaped.subarray(0, 400), ...inserted, ...shaped.subarray(400));
    expect(distance(heard(), [expected])).toBeLessThan(1e-7);
  });
});

test.each([{ gainDb: -3, pan: 0.4 }, { pan: -1 }, { outputGainsDb: [-2, -4, 3] }])(
  'split stereo gives two mono tracks that sound as the one did, with %o',
  (changes) => {
    const { edit, span, heard, project } = editorOf([a, b]);
    edit('setMaster', { changes: { outputChannels: 4 } });
    edit('setTrack', { trackId: project.tracks[0].id, changes });
    const before = heard(4);
    edit('splitStereo', { span: span(0, 0) });
    expect(project.tracks.map(({ name, channels }) => [name, channels])).toEqual([
      ['Audio 1 L', 1],
      ['Audio 1 R', 1],
    ]);
    expect(distance(heard(4), before)).toBeLessThan(1e-7);
  },
);

test('split stereo keeps the pan of a track whose fader is automated', () => {
  const { edit, span, heard, project } = editorOf([a, b]);
  const trackId = project.tracks[0].id;
  edit('setTrack', { trackId, changes: { pan: 0.6 } });
  const to = [
    { frame: 0, value: -1 },
    { frame: 1000, value: -2 },
  ];
  edit('changeLane', { stripId: trackId, knob: { unitId: null, key: 'gainDb' }, from: null, to });
  const before = heard(2);
  edit('splitStereo', { span: span(0, 0) });
  expect(distance(heard(2), before)).toBeLessThan(1e-6);
});

test('a set length cuts a track off or fills it with silence, and silencing keeps it', () => {
  const { edit, span, heard } = editorOf([a]);
  edit('setLength', { ...span(0, 0), frames: 600 });
  expect(distance(heard(), [a.subarray(0, 600)])).toBe(0);
  edit('setLength', { ...span(0, 0), frames: 1000 });
  expect(distance(heard(), [a.slice().fill(0, 600)])).toBe(0);
  edit('silence', { span: span(500, 4000) });
  expect(distance(heard(), [a.slice().fill(0, 500)])).toBe(0);
});

describe('a change of rate', () => {
  const tone = sine(1000, 48_000, 48_000);

  test('and back leaves the samples as they were', () => {
    const { edit, heard } = editorOf([tone]);
    edit('setSampleRate', { sampleRate: 8000 });
    edit('setSampleRate', { sampleRate: 48_000 });
    expect(distance(heard(), [tone])).toBe(0);
  });

  test('between copy and paste keeps the length in seconds', () => {
    const { edit, span, project } = editorOf([tone]);
    const clipboard = copySpan(project, span(0, 24_000));
    edit('setSampleRate', { sampleRate: 44_100 });
    paste(project, clipboard, span(0, 0), { mode: 'insert', times: 2 });
    expect(tracksEnd(project.tracks)).toBe(2 * 44_100);
  });
});

describe('the limits', () => {
  const tooLate = 101 * 3600 * 48_000;

  test.each([
    ['addMarker', { marker: { name: '', start: tooLate, frames: 0 } }],
    ['addMarker', { marker: { name: '', start: 0, frames: tooLate } }],
    ['moveEnvelopePoint', { trackId: 'track-2', from: null, to: { frame: tooLate, value: 0 } }],
    ['setLength', { trackIds: ['track-2'], frames: tooLate }],
  ])('stop %s past a hundred hours, which a higher rate would make unreadable', (type, fields) => {
    const { edit, project } = editorOf([a]);
    edit(type, fields);
    expect(() => checkLimits(project)).toThrow('100 hours');
  });

  test('stop a paste by the clips that it would make on all tracks, before it makes them', () => {
    const { edit, span, project } = editorOf([a], [b], [a]);
    for (let at = 1; at < 10; at++) edit('split', { span: span(at, at, [0]) });
    const clipboard = copySpan(project, span(0, 1000));
    const pasting = (rows, times) => () =>
      paste({ ...project }, clipboard, span(0, 0, rows), { mode: 'overwrite', times });
    expect(pasting([], 9000)).toThrow('100000 clips');
    expect(pasting([0, 1, 2], 4000)).not.toThrow();
  });
});

test('the left half of a split track keeps its id, by which sidechains and controllers know it', () => {
  const { edit, project } = editorOf([a, b]);
  const [{ id }] = project.tracks;
  edit('splitStereo', { span: { start: 0, end: 0, trackIds: [id] } });
  expect(project.tracks.map((track) => [track.id === id, track.pan])).toEqual([
    [true, -1],
    [false, 1],
  ]);
});
