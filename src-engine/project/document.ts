import type { NamedGraph } from '#engine/graph/document.ts';
import type { Matrix } from '#engine/graph/matrix.ts';
import type { Decibels, FrameRange, Frames, Hertz, Seconds } from '#engine/quantities.ts';
import type { SpectrogramSettings } from '#engine/spectra/spectrogram-layout.ts';
import { FIRST_INSTRUMENT } from '#engine/units/sampler/sampler-graph.ts';
import type { KnobAddress, Lane } from './automation.ts';
import type { Curve } from './curve.ts';
import { type Score, scoreOf } from './midi-clips.ts';
import type { MidiPart } from './midi-part.ts';

/** Immutable recorded audio: one stored array of floats per channel. */
export interface Source {
  /** Each names a stored channel, which any number of clips may share. Silence has none. */
  readonly channelIds: readonly string[];
  readonly sampleRate: Hertz;
  /** At the source's own rate. */
  readonly frames: Frames;
  /** Notes for the track's instrument, in place of channels. */
  readonly midi?: MidiPart;
}

/** A fade is placed as a clip's `offset` is, so cutting a clip within it changes nothing that is heard. */
export interface Fade extends Readonly<FrameRange> {
  /** It was made by an overlap, keeps constant power, and goes when the overlap does. */
  readonly isCrossfade: boolean;
}

/** A range of a source, placed on a track. All of its frame counts are at the project's rate. */
export interface Clip {
  readonly id: string;
  readonly name: string;
  /** Of two channels at most. A mono source plays on both sides of a stereo track. */
  readonly source: Source;
  /** Where the clip begins on the timeline. */
  readonly start: Frames;
  /** How much of the source lies before the clip. */
  readonly offset: Frames;
  readonly frames: Frames;
  readonly gainDb: Decibels;
  readonly fadeIn: Fade | null;
  readonly fadeOut: Fade | null;
}

/** What decides a track's samples, before the mixer. */
export interface TrackContent {
  readonly id: string;
  readonly channels: 1 | 2;
  /** In order of `start`. Clips that overlap add up. */
  readonly clips: readonly Clip[];
  /** Of `ENVELOPE_GAIN`. */
  readonly envelope: Curve;
}

/** What the mixer needs of a track or of the master, apart from their faders. */
export interface StripMix {
  readonly effects: NamedGraph | null;
  readonly automation: readonly Lane[];
}

export interface Strip extends StripMix {
  /** Other effects to compare with, and their lanes. `heard` is the letter of those that are not these. */
  readonly spare: (StripMix & { readonly heard: 'A' | 'B' }) | null;
}

export const BARE_STRIP: Strip = { effects: null, automation: [], spare: null };

/** What the mixer needs of a track. */
export interface TrackMix extends StripMix {
  readonly id: string;
  readonly channels: 1 | 2;
  readonly gainDb: Decibels;
  readonly pan: number;
  readonly muted: boolean;
  readonly soloed: boolean;
  /** A gain for each output channel, in place of `pan`. Outputs past its end are silent. */
  readonly outputGainsDb: readonly Decibels[] | null;
  /** What plays its notes. A track that has notes and none gets the first that comes with the sampler. */
  readonly instrument: NamedGraph | null;
}

export const TRACK_COLOURS = ['teal', 'blue', 'violet', 'pink', 'orange', 'yellow', 'green', 'grey'] as const;
export type TrackColour = (typeof TRACK_COLOURS)[number];

/** In CSS pixels. */
export const TRACK_HEIGHT = { min: 44, max: 1200, mono: 108, stereo: 156 } as const;

export function usualHeight(channels: number): number {
  return channels === 1 ? TRACK_HEIGHT.mono : TRACK_HEIGHT.stereo;
}

export interface Track extends TrackContent, TrackMix, Strip {
  readonly name: string;
  readonly colour: TrackColour;
  readonly height: number;
  /** Null shows the waveform. */
  readonly spectrogram: SpectrogramSettings | null;
}

/** A named point on the timeline, or a region if it has a length. */
export interface Marker {
  readonly id: string;
  readonly name: string;
  readonly start: Frames;
  readonly frames: Frames;
}

export const BEAT_UNITS = [2, 4, 8, 16] as const;

export interface Tempo {
  /** Beats a minute, whatever note a beat is. */
  readonly bpm: number;
  readonly beatsPerBar: number;
  readonly beatUnit: (typeof BEAT_UNITS)[number];
}

export interface Mix {
  readonly sampleRate: Hertz;
  /** The width of the master bus: two or more. */
  readonly outputChannels: number;
  readonly masterGainDb: Decibels;
  readonly master: StripMix;
  readonly tempo: Tempo;
  readonly tracks: readonly (TrackMix & { readonly score: Score | null })[];
}

/** A MIDI controller that turns a knob. */
export interface MidiBinding extends KnobAddress {
  readonly controller: number;
  /** Whose knob it is: see `graphNamed`. */
  readonly graph: string;
  /** With these, the key is a setting of those zones of a sampler. */
  readonly zones?: readonly number[];
}

export interface Project extends Omit<Mix, 'tracks'> {
  readonly tracks: readonly Track[];
  /** In order of `start`. */
  readonly markers: readonly Marker[];
  readonly master: Strip;
  readonly diagram: NamedGraph;
  readonly matrix: Matrix;
  readonly sampler: NamedGraph;
  readonly midiBindings: readonly MidiBinding[];
  /** The number in the newest id. Ids come from a counter so that an edit is a pure function. */
  readonly lastId: number;
}

/** A shallow copy that an edit works on. It replaces what it changes, and shares all else with the past. */
export type Draft = { -readonly [Field in keyof Project]: Project[Field] };

/** A range of time on some tracks. */
export interface Span extends FrameRange {
  trackIds: readonly string[];
}

export function emptyProject(): Project {
  const tempo: Tempo = { bpm: 120, beatsPerBar: 4, beatUnit: 4 };
  return {
    sampleRate: 48_000,
    outputChannels: 2,
    masterGainDb: 0,
    master: BARE_STRIP,
    tracks: [],
    markers: [],
    tempo,
    diagram: { name: '', units: [], cables: [] },
    matrix: { values: {}, followsKeyboard: false },
    sampler: FIRST_INSTRUMENT,
    midiBindings: [],
    lastId: 0,
  };
}

/** It has something that would be worth saving. */
export function holdsWork({ tracks, markers, diagram, matrix, master, sampler }: Project): boolean {
  return (
    master.effects !== null ||
    sampler.units.some(({ values }) => Object.keys(values).length > 0) ||
    tracks.length + markers.length + diagram.units.length + Object.keys(matrix.values).length > 0
  );
}

export function nextId(draft: Draft, kind: 'track' | 'clip' | 'marker'): string {
  return `${kind}-${++draft.lastId}`;
}

export function endOf(placed: { start: Frames; frames: Frames }): Frames {
  return placed.start + placed.frames;
}

export function rangeOf(placed: { start: Frames; frames: Frames }): FrameRange {
  return { start: placed.start, end: endOf(placed) };
}

export function tracksEnd(tracks: readonly Pick<TrackContent, 'clips'>[]): Frames {
  let end = 0;
  for (const track of tracks) for (const clip of track.clips) end = Math.max(end, endOf(clip));
  return end;
}

export function durationOf(project: Project): Seconds {
  return tracksEnd(project.tracks) / project.sampleRate;
}

export function tracksIn({ tracks }: Project, { trackIds }: Pick<Span, 'trackIds'>): Track[] {
  return tracks.filter(({ id }) => trackIds.includes(id));
}

export function channelIdsOf(tracks: readonly Pick<TrackContent, 'clips'>[]): Set<string> {
  return new Set(tracks.flatMap(({ clips }) => clips.flatMap(({ source }) => source.channelIds)));
}

/** A solo outranks every mute, its own track's included. */
export function audibleTracks<T extends TrackMix>(tracks: readonly T[]): T[] {
  const soloed = tracks.filter((track) => track.soloed);
  return soloed.length > 0 ? soloed : tracks.filter((track) => !track.muted);
}

/** The project without its clips, to hand to a thread that only mixes. */
export function mixOf({ sampleRate, outputChannels, masterGainDb, master, tempo, tracks }: Project): Mix {
  return {
    sampleRate,
    outputChannels,
    masterGainDb,
    master: { effects: master.effects, automation: master.automation },
    tempo,
    tracks: tracks.map((track) => {
      const { id, channels, gainDb, pan, muted, soloed, outputGainsDb, effects, automation } = track;
      const score = scoreOf(track.clips, sampleRate);
      const instrument = track.instrument ?? (score && FIRST_INSTRUMENT);
      return {
        id,
        channels,
        gainDb,
        pan,
        muted,
        soloed,
        outputGainsDb,
        effects,
        automation,
        score,
        instrument,
      };
    }),
  };
}

/** A mixer goes by identity, so this makes it plan every graph anew, as it must when plugins have changed. */
export function withRenewedGraphs(mix: Mix): Mix {
  const renewed = <Given extends object>(graph: Given | null): Given | null => graph && { ...graph };
  return {
    ...mix,
    tracks: mix.tracks.map((track) => ({
      ...track,
      effects: renewed(track.effects),
      instrument: renewed(track.instrument),
    })),
    master: { ...mix.master, effects: renewed(mix.master.effects) },
  };
}
