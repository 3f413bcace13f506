import type { Block, Frames, Hertz } from '#engine/quantities.ts';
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

interface Conditional {
  /** It matters, and so has a control, only while another parameter has some value. */
  shownIf?: { key: string; is: PlainValue };
}

export type Parameter = Conditional &
  (
    NumberParameter | ChoiceParameter | SwitchParameter | DrawingParameter | FormulaParameter | AudioParameter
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
export type PlainValue = number | string | boolean | readonly number[];

export type ValueOf<Declared extends Parameter> = Declared extends NumberParameter
  ? number
  : Declared extends { kind: 'choice'; choices: infer Choices }
    ? keyof Choices & string
    : Declared extends SwitchParameter
      ? boolean
      : Declared extends DrawingParameter
        ? readonly number[]
        : Declared extends FormulaParameter
          ? string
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
