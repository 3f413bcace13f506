import { expect, test } from 'vitest';
import { copySpan, paste } from '#engine/project/edits/clipboard.ts';
import { addNoteTrack, noteClip } from '#engine/project/edits/notes.ts';
import { messagesOfClips } from '#engine/project/midi-clips.ts';
import { editorOf } from '../../support/projects.ts';
import { distance, peak } from '../../support/signals.ts';

const NOTE = { start: 0, frames: 500, key: 84, velocity: 100, channel: 0 };

/** A silent mono track, and under it one with a clip of notes. */
function withNotes(messages) {
  const editor = editorOf([new Float32Array(1)]);
  const { project } = editor;
  const part = { notes: [NOTE], controls: messages.map((message) => ({ frame: 0, message })) };
  addNoteTrack(project, 'Notes', project.sampler, [
    noteClip(project, 'Notes', part, { start: 0, end: 1000 }),
  ]);
  return editor;
}

test.each([
  ['moved', ({ edit, clipId }) => edit('moveClips', { clipIds: [clipId(1)], byFrames: 0, byTracks: -1 })],
  [
    'pasted',
    ({ project, span }) =>
      paste(project, copySpan(project, span(0, 1000, [1])), span(0, 0, [0]), { mode: 'overwrite', times: 1 }),
  ],
])('notes that are %s onto a mono track keep both sides', (_, bring) => {
  const editor = withNotes([[0xb0, 10, 127]]);
  const before = editor.heard(2);
  expect(peak(before[1])).toBeGreaterThan(2 * peak(before[0]));
  bring(editor);
  editor.edit('removeTracks', editor.span(0, 0, [1]));
  expect(distance(editor.heard(2), before)).toBe(0);
});

test('at its end a clip lets go of what it still holds, and of nothing else', () => {
  const { project } = withNotes([
    [0xb0, 64, 127],
    [0xb0, 66, 127],
    [0xb0, 66, 0],
    [0xb0, 7, 90],
    [0xe0, 0, 80],
    [0xd0, 50, 0],
  ]);
  const atEnd = messagesOfClips(project.tracks[1].clips, project.sampleRate).filter(
    ({ frame }) => frame === 1000,
  );
  expect(atEnd.map(({ message }) => message)).toEqual([
    [0xb0, 64, 0],
    [0xe0, 0, 64],
    [0xd0, 0, 0],
  ]);
});
