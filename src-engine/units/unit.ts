import type { BeatClock } from '#engine/dsp/beat-clock.ts';
import type { Signal, StereoSignal } from '#engine/dsp/signal.ts';
import type { ChannelState } from '#engine/graph/channel-state.ts';
import type { Block, Decibels, Frames, Hertz, Seconds } from '#engine/quantities.ts';
import type { Declaration, ParameterTable, ValuesOf } from './declaration.ts';
import type { NumberParameter } from './parameter.ts';
import type { Range } from './range.ts';

export const UNIT_FAMILIES = [
  'Generator',
  'Modulator',
  'Control',
  'Operator',
  'Filter',
  'Dynamics',
  'Effect',
  'Routing',
] as const;
export type UnitFamily = (typeof UNIT_FAMILIES)[number];

/** A unit whose ports are all mono runs once for each side when a stereo cable reaches it. */
export interface Port {
  label: string;
  help: string;
  isStereo?: boolean;
  /** Without a cable of its own, it gets those of this other input. */
  fallback?: string;
}

export type PortTable = Record<string, Port>;

/** The parameters that can take a cable. All others are settings. */
export type KnobKey<Table> = {
  [Key in keyof Table]: Table[Key] extends { isSetting: true }
    ? never
    : Table[Key] extends NumberParameter
      ? Key
      : never;
}[keyof Table] &
  string;

type SignalsOf<Ports> = {
  [Key in keyof Ports]: Ports[Key] extends { isStereo: true } ? StereoSignal : Signal;
};

/** The note that a voice plays. */
export interface Note {
  readonly key: number;
  /** From 0 to 1. */
  readonly velocity: number;
  isGateOpenAt(frame: Frames): boolean;
}

/** What a player moves, apart from keys: on each MIDI channel, and on whichever moved last. */
export interface Controls {
  readonly channels: readonly ChannelState[];
  readonly omni: ChannelState;
}

/** Hears of notes as they start and end, which the pedals may put off. */
export interface KeyListener {
  noteOn(key: number, velocity: number, channel: number): void;
  noteOff(key: number, channel: number): void;
  /** What still rings is to end at once. */
  silence(channel: number): void;
}

export interface Setup<Table extends ParameterTable> {
  sampleRate: Hertz;
  /** When one changes, the unit is made anew and crossfaded with the old one. */
  settings: Omit<ValuesOf<Table>, KnobKey<Table>>;
  /** How many sides of its stereo outputs are used. */
  channels: 1 | 2;
  clock: BeatClock;
  controls: Controls;
  /** For a `player` that runs in two threads: which of every two notes this one sounds. */
  halfOfVoices: 0 | 1 | null;
  /** Null outside a voice. */
  note: Note | null;
  /** Differs for each unit, voice and side, and is the same in every run. */
  seed: number;
  /** The greatest magnitude that `boundedInput` can have. */
  bound: Signal;
  /** Marks an object of plain values that each new note resets, and that outlasts a change of settings. */
  remember: <State extends object>(state: State) => State;
  /** Marks a thing with a memory, such as a delay line, that each new note and each new playback clears. */
  keep: <Part extends { clear(): void }>(part: Part) => Part;
  /** A sound parameter as `prepare` made it. Null if its audio cannot be had. */
  sound: (key: string) => Float32Array[] | null;
  /** The same for the sample of a zone, in one of its forms. */
  sampleOf: (sample: string, form?: string) => Float32Array[] | null;
  /** Fills signals with what the graph is fed: its own input for null, or else a track's sound. */
  feed: (trackId: string | null, target: StereoSignal, frames: Frames) => void;
  /** Makes one thing that all voices and sides share. */
  once: <Shared>(make: () => Shared) => Shared;
  scratch: () => Signal;
  /** Zeros in the memory where signals lie. */
  kernelArray: (floats: number) => Float32Array;
}

/** It must not allocate or write to its inputs, and its result must not depend on the size of the blocks. */
export interface Processor<
  Ports = Record<string, Signal | StereoSignal>,
  Settings = Setup<ParameterTable>['settings'],
> {
  process(ports: Ports, frames: Frames): void;
  /** Forgets what has passed, where `remember` and `keep` do not. */
  reset?(): void;
  /** Gets its settings when a live one has changed. */
  update?(settings: Settings): void;
  /** Present in a `player`. */
  keys?: KeyListener;
  /** Figures for its panel, such as a gain reduction. */
  takeReadings?(): number[];
  /** Keeps a voice alive after its key is let go. */
  isRinging?(): boolean;
  /** In a loop these replace `process`. `emit` runs before `delayedInput` is known, and `absorb` after. */
  emit?(ports: Ports, frames: Frames): void;
  absorb?(ports: Ports, frames: Frames): void;
}

/** A graph with a loop runs in blocks of at most this, which is therefore the shortest way round. */
export const LOOP_FRAMES: Frames = 32;

export interface Unit<
  Table extends ParameterTable = ParameterTable,
  Inputs extends PortTable = PortTable,
  Outputs extends PortTable = PortTable,
> extends Declaration<Table> {
  family: UnitFamily;
  inputs: Inputs;
  outputs: Outputs;
  /** The parameters that show as ports even without a cable. */
  pins: readonly string[];
  /** `notes` starts voices in all that it feeds, `voice-sum` ends them, and an `output` ends them and is heard. A `player` has voices of its own. */
  role?: 'notes' | 'player' | 'voice-sum' | 'input' | 'output';
  isPlugin?: boolean;
  /** Its stereo outputs carry one side as long as its input `in` does. */
  keepsMono?: boolean;
  /** What its full panel shows beside the controls. */
  panel?: 'response' | 'dynamics';
  /** How much later its output is than its input. Parallel branches and other tracks wait as long. */
  latency?(settings: Setup<Table>['settings'], sampleRate: Hertz): Frames;
  /** Present if it rings on after its input: the longest silence that may lie within that tail. */
  tail?(values: ValuesOf<Table>): Seconds;
  /** The curve of a dynamics effect: what it takes off a steady level, in one of its bands. */
  reductionAt?(level: Decibels, values: ValuesOf<Table>, band: number): Decibels;
  /** Brings a sound into the form that `process` needs, away from the audio thread. It was resampled from `ownRate`. */
  prepare?(channels: Block, sampleRate: Hertz, ownRate: Hertz, form?: string): Float32Array[];
  /** An input that a loop may pass through. */
  delayedInput?: string;
  boundedInput?: string;
  /** Where an output can go. Without it, that is the range of the first input, or else -1 to 1. */
  range?(
    ranges: Record<keyof Inputs | KnobKey<Table>, Range>,
    values: ValuesOf<Table>,
    output: string,
  ): Range;
  create(
    setup: Setup<Table>,
  ): Processor<SignalsOf<Inputs & Outputs> & Record<KnobKey<Table>, Signal>, Setup<Table>['settings']>;
}

/** Lets the compiler type the ports and settings from the declaration. */
export function defineUnit<
  const Table extends ParameterTable,
  const Inputs extends PortTable,
  const Outputs extends PortTable,
>(unit: Unit<Table, Inputs, Outputs> & { pins: readonly KnobKey<Table>[] }): Unit {
  return unit as unknown as Unit;
}

export const MONO_IN = { in: { label: 'In', help: 'The signal to work on.' } } as const;
export const MONO_OUT = { out: { label: 'Out', help: 'The result.' } } as const;
export const STEREO_IN = { in: { ...MONO_IN.in, isStereo: true } } as const;
export const STEREO_OUT = { out: { ...MONO_OUT.out, isStereo: true } } as const;
