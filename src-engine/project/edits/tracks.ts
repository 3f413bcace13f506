import { gainToDecibels, SILENCE_DB } from '#engine/dsp/decibels.ts';
import { panGain } from '#engine/dsp/pan-law.ts';
import { InputError } from '#engine/errors.ts';
import type { Decibels } from '#engine/quantities.ts';
import { clamp } from '#engine/units/parameter.ts';
import { isLaneOf } from '../automation.ts';
import { channelIdOf } from '../clips.ts';
import {
  BARE_STRIP,
  type Draft,
  nextId,
  type Project,
  type Span,
  type Track,
  TRACK_COLOURS,
  usualHeight,
} from '../document.ts';
import { refuseNotes } from '../midi-clips.ts';

export function findTrack(project: Project, trackId: string): Track {
  const track = project.tracks.find(({ id }) => id === trackId);
  if (!track) throw new InputError('That track is no longer in the project');
  return track;
}

export function updateTracks(
  draft: Draft,
  { trackIds }: Pick<Span, 'trackIds'>,
  changes: (track: Track) => Partial<Track>,
): void {
  draft.tracks = draft.tracks.map((track) =>
    trackIds.includes(track.id) ? { ...track, ...changes(track) } : track,
  );
}

export function updateTrack(draft: Draft, trackId: string, changes: (track: Track) => Partial<Track>): void {
  updateTracks(draft, { trackIds: [findTrack(draft, trackId).id] }, changes);
}

/** The first of "Audio 1", "Audio 2" and so on that no track has. */
export function unusedName({ tracks }: Project, stem: string): string {
  const names = new Set(tracks.map(({ name }) => name));
  let number = 1;
  while (names.has(`${stem} ${number}`)) number++;
  return `${stem} ${number}`;
}

/** Unless it is given one, the track gets the colour that the project uses least. */
export function addTrack(
  draft: Draft,
  fields: Pick<Track, 'name' | 'channels'> & Partial<Track>,
  index: number = draft.tracks.length,
  id: string = nextId(draft, 'track'),
): Track {
  const uses = TRACK_COLOURS.map((colour) => draft.tracks.filter((track) => track.colour === colour).length);
  const track: Track = {
    colour: TRACK_COLOURS[uses.indexOf(Math.min(...uses))],
    height: usualHeight(fields.channels),
    gainDb: 0,
    pan: 0,
    muted: false,
    soloed: false,
    outputGainsDb: null,
    clips: [],
    envelope: [],
    spectrogram: null,
    instrument: null,
    ...BARE_STRIP,
    ...fields,
    id,
  };
  draft.tracks = draft.tracks.toSpliced(index, 0, track);
  return track;
}

export function indexAfter({ tracks }: Project, { trackIds }: Pick<Span, 'trackIds'>): number {
  return tracks.findLastIndex(({ id }) => trackIds.includes(id)) + 1 || tracks.length;
}

export function moveTrack(draft: Draft, trackId: string, toIndex: number): void {
  const track = findTrack(draft, trackId);
  const others = draft.tracks.filter((other) => other !== track);
  draft.tracks = others.toSpliced(clamp(toIndex, 0, others.length), 0, track);
}

export function removeTracks(draft: Draft, trackIds: readonly string[]): void {
  draft.tracks = draft.tracks.filter(({ id }) => !trackIds.includes(id));
}

/** The two mono tracks together sound as the stereo one did, unless effects or a lane moved sound between its sides. */
export function splitStereo(draft: Draft, trackId: string): string[] {
  const track = findTrack(draft, trackId);
  if (track.channels === 1) return [trackId];
  refuseNotes([track]);
  const index = draft.tracks.indexOf(track);
  removeTracks(draft, [trackId]);

  return ['L', 'R'].map((side, channel) => {
    const clips = track.clips.map((clip) => {
      const channelId = channelIdOf(clip, channel);
      return {
        ...clip,
        id: nextId(draft, 'clip'),
        source: { ...clip.source, channelIds: channelId ? [channelId] : [] },
      };
    });
    const panDb = track.outputGainsDb ? 0 : gainToDecibels(panGain(track.pan, channel));
    const panned = (gainDb: Decibels): Decibels => Math.max(SILENCE_DB, gainDb + panDb);
    const half: Track = {
      ...track,
      name: `${track.name.slice(0, 990)} ${side}`,
      channels: 1,
      clips,
      height: usualHeight(1),
      pan: channel === 0 ? -1 : 1,
      automation: track.automation
        .filter((lane) => !isLaneOf(lane, { unitId: null, key: 'pan' }))
        .map((lane) =>
          isLaneOf(lane, { unitId: null, key: 'gainDb' })
            ? { ...lane, points: lane.points.map(({ frame, value }) => ({ frame, value: panned(value) })) }
            : lane,
        ),
      gainDb: panned(track.gainDb),
      outputGainsDb:
        track.outputGainsDb?.map((gain, output) => (output % 2 === channel ? gain : SILENCE_DB)) ?? null,
    };
    // Sidechains and learnt controllers name the track by its id, and go on with its left side.
    return addTrack(draft, half, index + channel, channel === 0 ? trackId : undefined).id;
  });
}
