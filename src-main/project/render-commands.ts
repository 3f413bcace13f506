import { InputError } from '#engine/errors.ts';
import { coveredRange } from '#engine/project/clips.ts';
import { BARE_STRIP, type Span, type Track, tracksIn, usualHeight } from '#engine/project/document.ts';
import { clipsOfSource } from '#engine/project/edits/add-audio.ts';
import { healSplits, rangeToJoin } from '#engine/project/edits/spans.ts';
import {
  addTrack,
  findTrack,
  indexAfter,
  removeTracks,
  unusedName,
  updateTrack,
} from '#engine/project/edits/tracks.ts';
import { refuseNotes } from '#engine/project/midi-clips.ts';
import { channelsNeeded, withOnly } from '#engine/project/routing.ts';
import type { FrameRange } from '#engine/quantities.ts';
import type { ArgumentsOf } from '../api/commands.ts';
import type { Host } from '../host.ts';
import { changeAudio } from './new-audio.ts';
import { replaceAudio } from './replace-audio.ts';

/** Edits that have to store new audio. */

function extentOf(tracks: readonly Track[]): FrameRange | null {
  return coveredRange(
    tracks.flatMap(({ clips }) => clips),
    { start: 0, end: Infinity },
  );
}

/** Clips that were once split are put together again at no cost. Others are rendered into one. */
export async function joinClips(host: Host, span: Span): Promise<void> {
  const healed = { ...host.session.project };
  healSplits(healed, span);
  if (tracksIn(healed, span).every((track) => !rangeToJoin(track, span))) {
    host.session.change('Join', (draft) => healSplits(draft, span));
    return;
  }
  await changeAudio(host, 'Join', (project) => {
    refuseNotes(tracksIn(project, span));
    const targets = tracksIn(project, span).flatMap((track) => {
      const range = rangeToJoin(track, span);
      return range ? [{ tracks: [track], range }] : [];
    });
    return {
      tracks: tracksIn(project, span),
      renderings: targets.map((input) => ({ kind: 'copy', input })),
      place: (draft, sources) =>
        targets.forEach((target, index) => replaceAudio(draft, target, sources[index])),
    };
  });
}

/** The mean of left and right. The envelope and the mixer's settings stay as they are. */
export async function mixToMono(host: Host, trackIds: readonly string[]): Promise<void> {
  await changeAudio(host, 'Mix to mono', (project) => {
    const tracks = tracksIn(project, { trackIds }).filter(({ channels }) => channels === 2);
    refuseNotes(tracks);
    const ranges = tracks.map((track) => extentOf([track]) ?? { start: 0, end: 0 });
    return {
      tracks,
      renderings: tracks.map((track, index) => ({
        kind: 'mono',
        input: { tracks: [track], range: ranges[index] },
      })),
      place: (draft, sources) =>
        tracks.forEach(({ id, name }, index) =>
          updateTrack(draft, id, () => ({
            channels: 1,
            height: usualHeight(1),
            clips: clipsOfSource(draft, name, sources[index], ranges[index].start),
          })),
        ),
    };
  });
}

/** The new track sounds as the old ones did together, effects and all. Muted tracks take no part, and are left alone. */
export function mixDown(host: Host, { trackIds, keepsTracks }: ArgumentsOf<'mixDown'>): Promise<Span | null> {
  return changeAudio(host, 'Mix and render', (project) => {
    const tracks = tracksIn(project, { trackIds }).filter(({ muted, soloed }) => soloed || !muted);
    const range = extentOf(tracks);
    if (!range) throw new InputError('There is nothing to mix: the tracks are empty or muted');
    const mix = withOnly({ ...project, masterGainDb: 0, master: BARE_STRIP }, tracks);
    const channels = channelsNeeded(mix, tracks) === 1 ? 1 : 2;
    return {
      tracks,
      renderings: [
        {
          kind: 'mix',
          input: { tracks, range },
          project: mix,
          channels,
        },
      ],
      place(draft, [source]) {
        const name = tracks.length === 1 && !keepsTracks ? tracks[0].name : unusedName(draft, 'Mix');
        const fields = {
          name,
          channels,
          soloed: tracks.some(({ soloed }) => soloed),
          clips: clipsOfSource(draft, name, source, range.start),
        } as const;
        const { id } = addTrack(draft, fields, indexAfter(draft, { trackIds }));
        if (!keepsTracks)
          removeTracks(
            draft,
            tracks.map((track) => track.id),
          );
        return { ...range, trackIds: [id] };
      },
    };
  });
}

export async function drawSamples(
  host: Host,
  { trackId, channel, start, samples }: ArgumentsOf<'drawSamples'>,
): Promise<void> {
  await changeAudio(host, 'Draw samples', (project) => {
    const track = findTrack(project, trackId);
    refuseNotes([track]);
    const target = { tracks: [track], range: { start, end: start + samples.length } };
    return {
      tracks: [track],
      renderings: [
        { kind: 'drawing', input: target, channel: Math.min(channel, track.channels - 1), samples },
      ],
      place: (draft, [source]) => replaceAudio(draft, target, source),
    };
  });
}
