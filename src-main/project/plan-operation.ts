import { InputError } from '#engine/errors.ts';
import type { Operation } from '#engine/operations/operation.ts';
import { resolveOperationValues } from '#engine/operations/run-operation.ts';
import { coveredRange } from '#engine/project/clips.ts';
import { type Project, type Span, type Track, tracksIn } from '#engine/project/document.ts';
import { splice, stretch } from '#engine/project/edits/splice.ts';
import { addTrack } from '#engine/project/edits/tracks.ts';
import { refuseNotes } from '#engine/project/midi-clips.ts';
import type { FrameRange, Frames } from '#engine/quantities.ts';
import type { OperationRequest } from '../api/commands.ts';
import { type Excerpt, selectedExcerpt } from '../jobs/excerpt.ts';
import type { Rendering } from '../jobs/render-task.ts';
import type { AudioChange } from './new-audio.ts';
import { replaceAudio, type Target } from './replace-audio.ts';

/** Only what a selection holds of audio is worked on, so selecting past the end adds no silence. */
function targetsOf(operation: Operation, tracks: Track[], span: FrameRange): Target[] {
  if (operation.reach === 'creates') return [{ tracks, range: span }];
  const groups = operation.reach === 'each' ? tracks.map((track) => [track]) : [tracks];
  return groups.flatMap((group) => {
    const range = coveredRange(
      group.flatMap(({ clips }) => clips),
      span,
    );
    return range ? [{ tracks: group, range }] : [];
  });
}

/** `maxFrames` cuts each result short, for a preview. */
export function planOperation(
  project: Project,
  operation: Operation,
  request: OperationRequest,
  maxFrames: Frames = Infinity,
): AudioChange {
  resolveOperationValues(operation, request.values);
  const span = { start: request.span.start, end: request.span.end };
  const audio = Object.fromEntries(
    Object.entries(request.audio).map(([key, other]): [string, Excerpt] => {
      const refusal = `${operation.parameters[key]?.label ?? key}: that selection is empty`;
      return [key, selectedExcerpt(project, other, refusal)];
    }),
  );

  const selected = tracksIn(project, request.span);
  refuseNotes(selected);
  const needsTrack = selected.length === 0 && operation.reach === 'creates';
  const isStereo = Object.values(audio).some(({ tracks }) => tracks.some(({ channels }) => channels === 2));
  const newTrack = { name: operation.label, channels: isStereo ? 2 : 1 } as const;
  const targets = targetsOf(operation, needsTrack ? [addTrack({ ...project }, newTrack)] : selected, span);
  if (targets.length === 0) throw new InputError(`${operation.label}: select some audio first`);

  return {
    tracks: selected,
    renderings: targets.map((input): Rendering => ({
      kind: 'operation',
      id: operation.id,
      values: request.values,
      input,
      audio,
      maxFrames,
    })),
    place(draft, sources): Span {
      const placed = needsTrack
        ? [{ tracks: [addTrack(draft, newTrack)], range: { start: span.start, end: span.start } }]
        : targets;
      const name = operation.reach === 'creates' ? operation.label : undefined;
      // A track that is new has moved nothing, so the markers must not move either.
      const { markers } = draft;
      // A preview may be cut short, which is no change of pace.
      const isStretched = operation.reach === 'together' && sources[0].frames < maxFrames;
      placed.forEach((target, index) =>
        replaceAudio(draft, target, sources[index], name, isStretched ? stretch : splice),
      );
      if (needsTrack) draft.markers = markers;
      const [{ range, tracks }] = placed;
      return operation.reach === 'each'
        ? request.span
        : { start: range.start, end: range.start + sources[0].frames, trackIds: tracks.map(({ id }) => id) };
    },
  };
}
