import { describe, expect, test } from 'vitest';
import { healSplits } from '#engine/project/edits/spans.ts';
import { editorOf } from '../../support/projects.ts';
import { distance, noise } from '../../support/signals.ts';

const ROUNDING = 2e-7;
const [a, b] = [noise(1000, 1), noise(1000, 2)];
const shaped = (samples, gainAt) => samples.map((sample, frame) => sample * gainAt(frame));
const ramp = (frame, start, frames) => Math.min(1, Math.max(0, (frame + 0.5 - start) / frames));

/** `b` laid over the last `overlap` frames of `a`. */
function overlapping(overlap) {
  const editor = editorOf([a], [b]);
  editor.edit('moveClips', { clipIds: [editor.clipId(1)], byFrames: 1000 - overlap, byTracks: -1 });
  return editor;
}

function crossfaded(overlap) {
  const start = 1000 - overlap;
  return Float32Array.from({ length: start + 1000 }, (_, frame) => {
    const angle = (ramp(frame, start, overlap) * Math.PI) / 2;
    return (a[frame] ?? 0) * Math.cos(angle) + (b[frame - start] ?? 0) * Math.sin(angle);
  });
}

describe('a clip', () => {
  function faded() {
    const editor = editorOf([a]);
    editor.edit('setFade', { clipId: editor.clipId(0), side: 'fadeIn', frames: 200 });
    editor.edit('setFade', { clipId: editor.clipId(0), side: 'fadeOut', frames: 300 });
    return editor;
  }
  const fadedA = shaped(a, (frame) => ramp(frame, 0, 200) * (1 - ramp(frame, 700, 300)));

  test('sounds the same when it is split within its fades, and joins again into what it was', () => {
    const { edit, span, heard, project } = faded();
    const [{ clips }] = project.tracks;
    edit('split', { span: span(100, 850) });
    expect(project.tracks[0].clips).toHaveLength(3);
    expect(distance(heard(), [fadedA])).toBeLessThan(ROUNDING);
    healSplits(project, span(0, 1000));
    expect(project.tracks[0].clips).toEqual(clips);
  });

  test('takes its fade along with a trimmed edge, and gives the audio back when the edge returns', () => {
    const { edit, clipId, heard } = faded();
    edit('trimClip', { clipId: clipId(0), edge: 'start', to: 300 });
    const expected = shaped(a, (frame) => ramp(frame, 300, 200) * (1 - ramp(frame, 700, 300)));
    expect(distance(heard(), [expected])).toBeLessThan(ROUNDING);
    edit('trimClip', { clipId: clipId(0), edge: 'start', to: 0 });
    edit('trimClip', { clipId: clipId(0), edge: 'end', to: 5000 });
    expect(distance(heard(), [fadedA])).toBeLessThan(ROUNDING);
  });

  test('keeps a fade that was cut into when its other edge is trimmed', () => {
    const { edit, clipId, span, heard } = faded();
    edit('split', { span: span(100, 100) });
    edit('trimClip', { clipId: clipId(0, 1), edge: 'end', to: 900 });
    expect(distance([heard()[0].subarray(0, 600)], [fadedA.subarray(0, 600)])).toBeLessThan(ROUNDING);
  });

  test('of two channels makes a mono track stereo', () => {
    const { edit, clipId, heard } = editorOf([a], [a, b]);
    edit('moveClips', { clipIds: [clipId(1)], byFrames: 1000, byTracks: -1 });
    expect(distance(heard(2), [Float32Array.of(...a, ...a), Float32Array.of(...a, ...b)])).toBe(0);
  });
});

describe('an overlap', () => {
  test.each([1, 400, 999])('of %i frames crossfades at constant power', (overlap) => {
    expect(distance(overlapping(overlap).heard(), [crossfaded(overlap)])).toBeLessThan(ROUNDING);
  });

  test('follows a move, and leaves no fade when the clips part', () => {
    const { edit, clipId, heard } = overlapping(400);
    edit('moveClips', { clipIds: [clipId(0, 1)], byFrames: 300, byTracks: 0 });
    expect(distance(heard(), [crossfaded(100)])).toBeLessThan(ROUNDING);
    edit('moveClips', { clipIds: [clipId(0, 1)], byFrames: 100, byTracks: 0 });
    expect(distance(heard(), [Float32Array.of(...a, ...b)])).toBe(0);
  });

  test('that was split sounds the same after a far edge is trimmed', () => {
    const { edit, clipId, span, heard } = overlapping(400);
    edit('split', { span: span(800, 800) });
    edit('trimClip', { clipId: clipId(0, 3), edge: 'end', to: 1500 });
    edit('trimClip', { clipId: clipId(0, 0), edge: 'start', to: 50 });
    expect(distance(heard(), [crossfaded(400).subarray(0, 1500).fill(0, 0, 50)])).toBeLessThan(ROUNDING);
  });

  test('that was split sounds the same after all of its clips are moved', () => {
    const { edit, span, heard, project } = overlapping(400);
    edit('split', { span: span(800, 800) });
    edit('moveClips', { clipIds: project.tracks[0].clips.map(({ id }) => id), byFrames: 7, byTracks: 1 });
    expect(distance([heard()[0].subarray(7)], [crossfaded(400)])).toBeLessThan(ROUNDING);
  });
});
