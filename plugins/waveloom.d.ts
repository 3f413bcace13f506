/**
 * Waveloom's plugin API, version 1. What is here keeps working in every later release.
 * A plugin is one file whose default export comes from one of the four `define` functions.
 */

interface Named {
  label: string;
  /** A sentence, for tooltips and `waveloom units`. */
  help: string;
}

export interface NumberParameter extends Named {
  kind: 'number';
  min: number;
  max: number;
  default: number;
  /** `st` is semitones, and `key` is a MIDI note number. */
  unit?: 'dB' | 'LUFS' | 'Hz' | 'ms' | 's' | '%' | '°' | 'st' | 'key' | 'pan' | '';
  /** `log` needs a `min` above zero. `wide` is for many decades that reach or cross zero. */
  scale?: 'linear' | 'log' | 'wide';
  /** Controls round to a multiple of it. Without it, that is a power of ten near a thousandth of the range. */
  step?: number;
  /** It takes no cable and no automation, and comes in `settings`. */
  isSetting?: boolean;
}

export interface ChoiceParameter extends Named {
  kind: 'choice';
  /** The label of each, by the word that is stored and typed. */
  choices: Record<string, string>;
  default: string;
}

export interface SwitchParameter extends Named {
  kind: 'switch';
  default: boolean;
}

/** An operation's second input: a stored selection in the window, and a file on the command line. */
export interface AudioParameter extends Named {
  kind: 'audio';
  /** What happens without it, in a few words. */
  absentLabel: string;
}

export type Parameters = Record<string, NumberParameter | ChoiceParameter | SwitchParameter>;
export type OperationParameters = Record<string, Parameters[string] | AudioParameter>;

export type Values<Table> = {
  [Key in keyof Table]: Table[Key] extends { kind: 'number' }
    ? number
    : Table[Key] extends { choices: infer Choices }
      ? keyof Choices
      : Table[Key] extends { kind: 'switch' }
        ? boolean
        : Audio | null;
};

export interface Declaration extends Named {
  apiVersion: 1;
  /** Documents and the command line name it by this, and its parameters by their keys. */
  id: string;
}

/** One channel of one block, of up to 1,024 frames. */
export interface Signal {
  /** For an input, which must not be changed. */
  read(): Float32Array;
  /** For an output, of which every frame of the block must be set. */
  write(): Float32Array;
  at(frame: number): number;
}

export type StereoSignal = readonly [left: Signal, right: Signal];

export interface Port extends Named {
  /** A unit whose ports are all mono runs once for each side of a stereo cable. */
  isStereo?: boolean;
}

type Signals<Ports> = { [Key in keyof Ports]: Ports[Key] extends { isStereo: true } ? StereoSignal : Signal };

/** Numbers come as signals, since they ramp, follow automation and take cables. */
type KnobKey<Table> = {
  [Key in keyof Table]: Table[Key] extends { isSetting: true }
    ? never
    : Table[Key] extends { kind: 'number' }
      ? Key
      : never;
}[keyof Table];

export interface Setup<Table> {
  sampleRate: number;
  /** How many sides of stereo ports are in use. */
  channels: 1 | 2;
  /** When one changes, the unit is made anew and crossfaded with the old one. */
  settings: Omit<Values<Table>, KnobKey<Table>>;
  /** Differs for each unit, voice and side, and is the same in every run. */
  seed: number;
}

export interface Processor<Ports> {
  /** It runs on the audio thread, so it should neither allocate nor wait. */
  process(ports: Ports, frames: number): void;
  /** Forgets all that has passed. Without it, each note and each playback calls `create` again. */
  reset?(): void;
}

interface Streaming<Table, Ports> extends Declaration {
  parameters: Table;
  /** How many frames later its output is than its input. Other tracks and branches wait as long. */
  latency?(settings: Setup<Table>['settings'], sampleRate: number): number;
  /** Present if it rings on after its input: the longest silence within that tail, in seconds. */
  tail?(values: Values<Table>): number;
  create(setup: Setup<Table>): Processor<Ports & Record<KnobKey<Table>, Signal>>;
}

export interface Effect<Table> extends Streaming<Table, Record<'in' | 'out', StereoSignal>> {
  /** The default share of wet signal. Without it, that is all. */
  mix?: number;
  /** It gives stereo even from mono. */
  widens?: boolean;
}

export interface Unit<Table, Inputs, Outputs> extends Streaming<Table, Signals<Inputs & Outputs>> {
  family: 'Generator' | 'Modulator' | 'Operator' | 'Filter';
  inputs: Inputs;
  outputs: Outputs;
}

/** The samples of each channel. */
export type Block = Float32Array[];

/** Sound that can be read from any place, and that need not fit in memory. */
export interface Audio {
  sampleRate: number;
  channels: number;
  frames: number;
  /** Fills the first `frames` of each channel, with zeros before the audio's start and past its end. */
  read(start: number, target: Block, frames: number): void;
}

export interface Step {
  /** From 0 to 1. */
  progress: number;
  /** The next part of the result, with the channels of the input. A step that only measures has none. */
  block?: Block;
}

export interface Operation<Table> extends Declaration {
  /**
   * - `each`: it gets one track at a time, and keeps its length.
   * - `together`: it gets the channels of all tracks at once, and may change their length.
   * - `creates`: it makes audio in place of the selection, which may be empty.
   */
  reach: 'each' | 'together' | 'creates';
  parameters: Table;
  /** It can be cancelled between steps. */
  run(input: Audio, values: Values<Table>): Iterable<Step>;
}

export interface Field {
  label: string;
  /** An `amplitude` is linear, and is shown in decibels. A `share` runs from 0 to 1. */
  unit?: 'Hz' | 's' | 'amplitude' | 'share' | 'dB' | 'LUFS' | 'LU' | 'BPM' | 'cents';
}

export interface Analyzer<Key extends string> extends Declaration {
  /** By their key in JSON results. */
  fields: Record<Key, Field>;
  start(subject: { info: { sampleRate: number; channels: number } }): {
    /** Other analyzers hear the same block, so it must not be changed. */
    add(block: Block): void;
    /** Null stands for what cannot be determined. */
    finish(): Record<Key, number | string | null>;
  };
}

export interface Plugin {
  kind: 'effect' | 'unit' | 'operation' | 'analyzer';
}

/** For racks, diagrams, selections and `--fx`. It gives the wet signal; a mix and a bypass are added. */
export function defineEffect<const Table extends Parameters>(effect: Effect<Table>): Plugin;

/** A generator or an operator for diagrams. */
export function defineUnit<
  const Table extends Parameters,
  const Inputs extends Record<string, Port>,
  const Outputs extends Record<string, Port>,
>(unit: Unit<Table, Inputs, Outputs>): Plugin;

/** Work on a whole selection or file. */
export function defineOperation<const Table extends OperationParameters>(operation: Operation<Table>): Plugin;

export function defineAnalyzer<Key extends string>(analyzer: Analyzer<Key>): Plugin;

/** The audio in steps. Each block may be changed in place and passed on, and is valid until the next. */
export function readSteps(audio: Audio): Iterable<Step & { block: Block; start: number }>;

/** So many frames in steps, for `fill` to write. */
export function fillSteps(
  channels: number,
  frames: number,
  fill: (block: Block, start: number) => void,
): Iterable<Step>;

export function decibelsToGain(decibels: number): number;
export function gainToDecibels(gain: number): number;
