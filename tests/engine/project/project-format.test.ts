import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '#engine/errors.ts';
import { addAudio } from '#engine/project/edits/add-audio.ts';
import { copySpan, paste } from '#engine/project/edits/clipboard.ts';
import { healSplits } from '#engine/project/edits/spans.ts';
import { decodeProject, encodeProject } from '#engine/project/project-format.ts';
import { editorOf } from '../../support/projects.ts';
import { checkProperty } from '../../support/property.ts';
import { noise } from '../../support/signals.ts';

const stored = (project) => JSON.parse(JSON.stringify(encodeProject(project)));

const TYPES = ['moveClips', 'moveClips', 'trimClip', 'trimClip', 'setFade', 'setFade', 'moveEnvelopePoint']
  .concat(['addMarker', 'setSampleRate', 'splitStereo', 'setLength', 'delete', 'silence', 'trim', 'split'])
  .concat(['duplicate', 'move', 'paste', 'heal']);

const stepArbitrary = fc.record({
  type: fc.constantFrom(...TYPES),
  pick: fc.nat(100),
  start: fc.nat(80),
  frames: fc.nat(40),
  byFrames: fc.integer({ min: -40, max: 40 }),
  byTracks: fc.integer({ min: -1, max: 1 }),
  flag: fc.boolean(),
  value: fc.constantFrom(-96, -12, 0, 6),
  sampleRate: fc.constantFrom(8000, 44_100, 48_000, 96_000),
});

function perform({ project, edit, span: spanOf }, { type, pick, start, flag, value, ...fields }) {
  const row = pick % project.tracks.length;
  const span = spanOf(start, start + fields.frames, pick % 2 ? [row] : undefined);
  const clips = project.tracks.flatMap((track) => track.clips);
  const clipId = clips[pick % clips.length]?.id;
  const clipboard = copySpan(project, spanOf(pick, pick + 20, [row]));
  if (type === 'paste')
    return paste(project, clipboard, span, { mode: flag ? 'insert' : 'overwrite', times: 2 });
  if (type === 'heal') return healSplits(project, span);
  if (clips.length === 0) return undefined;
  return edit(type, {
    ...fields,
    span,
    clipId,
    clipIds: [clipId],
    trackId: project.tracks[row].id,
    trackIds: span.trackIds,
    closesGap: flag,
    edge: flag ? 'start' : 'end',
    side: flag ? 'fadeIn' : 'fadeOut',
    from: null,
    to: type === 'moveEnvelopePoint' ? { frame: start, value } : start,
    marker: { name: '', start, frames: flag ? 0 : fields.frames },
  });
}

test('whatever the edits, the project reads back as it was written', () => {
  const property = fc.property(fc.array(stepArbitrary, { maxLength: 25, size: 'max' }), (steps) => {
    const editor = editorOf([noise(60, 1), noise(60, 2)], [noise(50, 3)]);
    for (const step of steps) perform(editor, step);
    expect(decodeProject(stored(editor.project))).toEqual(editor.project);
  });
  checkProperty(property, 1000);
});

test('a cue with a name of any length leaves the project readable', () => {
  const { project, store } = editorOf();
  const cues = [{ name: 'x'.repeat(5000), start: 0, frames: 0 }];
  addAudio(project, { ...store.add([noise(10, 1)]), name: 'Notes', cues, at: 0 });
  expect(decodeProject(stored(project)).markers[0].name).toBe('x'.repeat(1000));
});

test.each([
  ['it is not a Waveloom project', (json) => (json.format = 'other')],
  ['its version is not valid', (json) => (json.version = '1')],
  ['it is a version 2 project', (json) => (json.version = 2)],
  ['project.tracks[0].pan: Too big', ({ project }) => (project.tracks[0].pan = 2)],
  ['channelIds[0]', ({ project }) => (project.tracks[0].clips[0].source.channelIds = ['../../x'])],
  ['occurs twice', ({ project }) => project.tracks.push(project.tracks[0])],
  ['beyond lastId', ({ project }) => (project.lastId = 0)],
])('a document is refused with "%s"', (message, damage) => {
  const json = stored(editorOf([noise(10, 1)]).project);
  damage(json);
  expect(() => decodeProject(json)).toThrow(InputError);
  expect(() => decodeProject(json)).toThrow(message);
});
