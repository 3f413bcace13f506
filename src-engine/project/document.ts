import type { Decibels, Frames, Hertz, Seconds } from '#engine/quantities.ts';

/** Immutable recorded audio: one stored array of floats per channel. */
export interface Source {
  /** One or two. Each names a stored channel, which any number of clips may share. */
  channelIds: string[];
  sampleRate: Hertz;
  /** At the source's own rate. */
  frames: Frames;
}

/** A range of a source, placed on a track. All of its frame counts are at the project's rate. */
export interface Clip {
  id: string;
  name: string;
  source: Source;
  /** Where the clip begins on the timeline. */
  start: Frames;
  /** How much of the source lies before the clip. */
  offset: Frames;
  frames: Frames;
}

/** What decides a track's samples, before the mixer. */
export interface TrackContent {
  id: string;
  channels: 1 | 2;
  /** In order of `start`. */
  clips: Clip[];
}

/** What the mixer needs of a track. */
export interface TrackMix {
  id: string;
  channels: 1 | 2;
  gainDb: Decibels;
  pan: number;
  muted: boolean;
  soloed: boolean;
  /** A gain for each output channel, in place of `pan`. Outputs past its end are silent. */
  outputGainsDb: Decibels[] | null;
}

export const TRACK_COLOURS = ['teal', 'blue', 'violet', 'pink', 'orange', 'yellow', 'green', 'grey'] as const;
export type TrackColour = (typeof TRACK_COLOURS)[number];

/** In CSS pixels. */
export const TRACK_HEIGHT = { min: 44, max: 1200, mono: 108, stereo: 156 } as const;

export interface Track extends TrackContent, TrackMix {
  name: string;
  colour: TrackColour;
  height: number;
}

/** A named point on the timeline, or a region if it has a length. */
export interface Marker {
  id: string;
  name: string;
  start: Frames;
  frames: Frames;
}

export interface Mix {
  sampleRate: Hertz;
  /** The width of the master bus: two or more. */
  outputChannels: number;
  masterGainDb: Decibels;
  tracks: TrackMix[];
}

export interface Project extends Mix {
  tracks: Track[];
  /** In order of `start`. */
  markers: Marker[];
  /** The number in the newest id. Ids come from a counter so that an edit is a pure function. */
  lastId: number;
}

export function emptyProject(): Project {
  return { sampleRate: 48_000, outputChannels: 2, masterGainDb: 0, tracks: [], markers: [], lastId: 0 };
}

export function endOf(span: { start: Frames; frames: Frames }): Frames {
  return span.start + span.frames;
}

export function tracksEnd(tracks: readonly TrackContent[]): Frames {
  let end = 0;
  for (const track of tracks) for (const clip of track.clips) end = Math.max(end, endOf(clip));
  return end;
}

export function durationOf(project: Project): Seconds {
  return tracksEnd(project.tracks) / project.sampleRate;
}

/** A solo outranks every mute, its own track's included. */
export function audibleTracks<T extends TrackMix>(tracks: readonly T[]): T[] {
  const soloed = tracks.filter((track) => track.soloed);
  return soloed.length > 0 ? soloed : tracks.filter((track) => !track.muted);
}

/** The project without its clips, to hand to a thread that only mixes. */
export function mixOf({ sampleRate, outputChannels, masterGainDb, tracks }: Project): Mix {
  return {
    sampleRate,
    outputChannels,
    masterGainDb,
    tracks: tracks.map(({ id, channels, gainDb, pan, muted, soloed, outputGainsDb }) => ({
      id,
      channels,
      gainDb,
      pan,
      muted,
      soloed,
      outputGainsDb,
    })),
  };
}
