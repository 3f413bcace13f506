import { describe, expect, test } from 'vitest';
import { buildEffects, soleEffect } from '#engine/graph/effect-graph.ts';
import { curveValueAt } from '#engine/project/curve.ts';
import { setEffects } from '#engine/project/edits/strips.ts';
import { LaneRecording } from '#engine/project/lane-recording.ts';
import { TRACK_PAN } from '#engine/project/mix-parameters.ts';
import { decodeProject, encodeProject } from '#engine/project/project-format.ts';
import { sampled } from '../../support/graphs.ts';
import { editorOf } from '../../support/projects.ts';
import { distance } from '../../support/signals.ts';

const FRAMES = 10_000;
const ones = new Float32Array(FRAMES).fill(0.5);
const points = (...pairs) => pairs.map(([frame, value]) => ({ frame, value }));
const rise = (frame) => Math.min(1, Math.max(0, (frame - 2000) / 6000));

/** One track whose mix of a silenced gain fades it out from frame 2,000 to 8,000. */
function faded(stripId = 'track-2', effects = soleEffect('volume', { gain: -96 })) {
  const editor = editorOf([ones]);
  setEffects(editor.project, stripId, { name: '', ...effects });
  const knob = { unitId: effects.units.find(({ type }) => type === 'volume').id, key: 'mix' };
  editor.edit('changeLane', { stripId, knob, from: null, to: points([2000, 0], [8000, 1]) });
  return {
    ...editor,
    knob,
    lanePoints: () =>
      (stripId === 'master' ? editor.project.master : editor.project.tracks[0]).automation[0].points,
  };
}

test.each(['track-2', 'master'])('a lane of %s sets its knob at every sample', (stripId) => {
  expect(
    distance(faded(stripId).heard(), [sampled(FRAMES, (_, frame) => 0.5 * (1 - rise(frame)))]),
  ).toBeLessThan(1e-6);
});

test('a lane stays with the sound behind an effect that has latency', () => {
  const effects = buildEffects((graph, input) =>
    graph.add('volume', { gain: -96, in: graph.add('limiter', { in: input }) }),
  );
  expect(distance(faded('track-2', effects).heard(), faded().heard())).toBeLessThan(1e-6);
});

test('lanes of the faders and the pan follow their laws', () => {
  const { edit, heard } = editorOf([ones]);
  edit('changeLane', {
    stripId: 'track-2',
    knob: { unitId: null, key: 'pan' },
    from: null,
    to: points([2000, 0], [8000, 1]),
  });
  edit('changeLane', {
    stripId: 'master',
    knob: { unitId: null, key: 'gainDb' },
    from: null,
    to: points([0, -20]),
  });
  expect(
    distance(heard(2), [
      sampled(FRAMES, (_, frame) => 0.05 * Math.cos((Math.PI / 2) * rise(frame))),
      ones.map(() => 0.05),
    ]),
  ).toBeLessThan(2e-4);
});

test.each(['track-2', 'master'])(
  'a lane of %s moves with a cut and a change of rate, on both sides of A/B',
  (stripId) => {
    const { edit, span, lanePoints } = faded(stripId);
    edit('compareEffects', { stripId });
    edit('delete', { span: span(0, 1000), closesGap: true });
    edit('setSampleRate', { sampleRate: 96_000 });
    expect(lanePoints()).toEqual(points([2000, 0], [14_000, 1]));
    edit('compareEffects', { stripId });
    expect(lanePoints()).toEqual(points([2000, 0], [14_000, 1]));
  },
);

test('a lane is stored, refuses what its knob cannot be, and goes with its effects', () => {
  const { project, edit, knob } = faded();
  const stored = () => JSON.parse(JSON.stringify(encodeProject(project)));
  expect(decodeProject(stored())).toEqual(project);
  expect(() => edit('changeLane', { stripId: 'track-2', knob, from: null, to: points([5, 2]) })).toThrow(
    'mix must be a number from 0 to 1',
  );
  expect(() => edit('addLane', { stripId: 'track-2', knob: { ...knob, key: 'invert' } })).toThrow('no knob');
  const damaged = stored();
  damaged.project.tracks[0].automation[0].points[0].value = -1;
  expect(() => decodeProject(damaged)).toThrow(/tracks\[0\].*automation\[0\].*mix must be/);
  edit('clearEffects', { stripId: 'track-2' });
  expect(project.tracks[0].automation).toEqual([]);
});

test('the lane of an effect that is not installed is kept', () => {
  const json = JSON.parse(
    JSON.stringify(encodeProject(faded().project)).replaceAll('"type":"volume"', '"type":"from-elsewhere"'),
  );
  expect(decodeProject(json).tracks[0].automation[0].points).toHaveLength(2);
});

describe('a recording', () => {
  test('keeps only the corners, and rests where the knob rested', () => {
    const recording = new LaneRecording(TRACK_PAN, [], { frame: 0, value: 0 }, 100);
    for (let step = 1; step <= 10; step++) recording.add({ frame: 100 * step, value: step / 10 });
    recording.add({ frame: 5000, value: -1 });
    expect(recording.curveUntil(9000)).toEqual(points([0, 0], [1000, 1], [4900, 1], [5000, -1]));
  });

  test('takes the place of its own stretch alone', () => {
    const original = points([0, -1], [3000, 0], [10_000, 0.7]);
    const recording = new LaneRecording(TRACK_PAN, original, { frame: 1500, value: 0 }, 100);
    recording.add({ frame: 1600, value: 1 });
    const curve = recording.curveUntil(5000);
    [
      [750, -0.75],
      [1600, 1],
      [4000, 1],
      [6000, 0.3],
      [10_000, 0.7],
    ].forEach(([frame, value]) => expect(curveValueAt(curve, TRACK_PAN, frame)).toBeCloseTo(value, 9));
  });
});
