import type { Block, Frames, Hertz, Seconds } from '#engine/quantities.ts';
import type { NumberParameter } from './parameter.ts';

export interface ChoiceParameter<Choice extends string = string> {
  kind: 'choice';
  label: string;
  help: string;
  /** The label of each, by the word that is stored and typed. */
  choices: Record<Choice, string>;
  default: Choice;
}

export interface SwitchParameter {
  kind: 'switch';
  label: string;
  help: string;
  default: boolean;
}

/** A line drawn by hand: any number of evenly spaced values, joined by straight lines. */
export interface DrawingParameter {
  kind: 'drawing';
  label: string;
  help: string;
  min: number;
  max: number;
  /** Evenly spaced captions along the bottom edge, such as frequencies. */
  axis: readonly string[];
  default: readonly number[];
  /** Makes it a row of bars that snap to `step`. The parameter `countKey` tells how many are in use. */
  bars?: { step: number; countKey: string };
}

/** A function of x, as text that `parseFormula` reads. */
export interface FormulaParameter {
  kind: 'formula';
  label: string;
  help: string;
  default: string;
}

/** Other audio to work with: a stretch of a track in the window, and a file on the command line. */
export interface AudioParameter {
  kind: 'audio';
  label: string;
  help: string;
  /** What happens without it, in a few words. */
  absentLabel: string;
}

/** A sound that is worked out when it is needed. */
export interface MadeSound {
  label: string;
  seconds: Seconds;
  /** Given if it is made at this rate and then resampled, as noise must be to sound the same at any rate. */
  sampleRate?: Hertz;
  make: (sampleRate: Hertz) => Block;
}

/** A short sound that a unit holds in memory: the key of one that is `made`, or a reference to a stored one. */
export interface SoundParameter {
  kind: 'sound';
  label: string;
  help: string;
  made: Record<string, MadeSound>;
  longest: Seconds;
  /** It is not resampled to the rate of the graph. */
  keepsRate?: boolean;
  default: string;
}

/** Values of the parameters in an instrument's `zone`. Those that are absent have their defaults. */
export type Zone = Readonly<Record<string, number | string | boolean>>;

export interface Instrument {
  readonly zones: readonly Zone[];
  /** Their names, by number. */
  readonly programs: Readonly<Record<string, string>>;
  /** All zones that match a note play, and not just the first. */
  readonly layers: boolean;
}

/** A map of samples. Each zone has a sound parameter `sample`. */
export interface InstrumentParameter {
  kind: 'instrument';
  label: string;
  help: string;
  zone: ParameterTable;
  /** Further forms in which the unit is to `prepare` a zone's sample. */
  formsOf: (zone: Zone) => string[];
  default: Instrument;
}

/** The id of a track, or an empty text for none. */
export interface TrackParameter {
  kind: 'track';
  label: string;
  help: string;
  default: '';
}

interface Conditional {
  /** It matters, and so has a control, only while another parameter has some value. */
  shownIf?: { key: string; is: PlainValue };
  /** A change of this setting goes to the running unit's `update`, and does not make the unit anew. */
  isLive?: boolean;
}

export type Parameter = Conditional &
  (
    | NumberParameter
    | ChoiceParameter
    | SwitchParameter
    | DrawingParameter
    | FormulaParameter
    | SoundParameter
    | TrackParameter
    | InstrumentParameter
    | AudioParameter
  );
export type ParameterTable = Record<string, Parameter>;

/** Sound that can be read from any place, and that need not fit in memory. */
export interface Audio {
  sampleRate: Hertz;
  channels: number;
  frames: Frames;
  /** Fills the first `frames` of each channel, with zeros before the audio's start and past its end. */
  read(start: Frames, target: Block, frames: Frames): void;
}

/** A value as it is stored and sent. */
export type PlainValue = number | string | boolean | readonly number[] | Instrument;

export type ValueOf<Declared extends Parameter> = Declared extends NumberParameter
  ? number
  : Declared extends { kind: 'choice'; choices: infer Choices }
    ? keyof Choices & string
    : Declared extends SwitchParameter
      ? boolean
      : Declared extends DrawingParameter
        ? readonly number[]
        : Declared extends FormulaParameter | SoundParameter | TrackParameter
          ? string
          : Declared extends InstrumentParameter
            ? Instrument
            : Audio | null;

export type ValuesOf<Table extends ParameterTable> = { [Key in keyof Table]: ValueOf<Table[Key]> };

/** What menus, dialogs, the command line and the reference know of anything that can be applied to sound. */
export interface Declaration<Table extends ParameterTable = ParameterTable> {
  /** Stable across releases, as are the keys of `parameters`. */
  id: string;
  label: string;
  help: string;
  family: string;
  parameters: Table;
}
