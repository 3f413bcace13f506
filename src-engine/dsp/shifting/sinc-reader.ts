import { KernelMemory } from '#engine/kernels/kernel-memory.ts';
import type { Block, Frames } from '#engine/quantities.ts';
import { kaiserSinc } from '../kaiser-sinc.ts';
import { CHUNK, type Tape } from './tape.ts';

/** These give a pass band up to 0.42 of the lower rate, and images and aliases near -80 dB from 0.58 on. */
const TAPS = 32;
const BETA = 8;
const PHASES = 256;
/** A faster step needs a lower cutoff, and there is a table for each of so many in an octave. */
const TABLES_PER_OCTAVE = 12;
/** Past four octaves up, aliases are no longer kept out. */
const TABLES = 4 * TABLES_PER_OCTAVE + 1;
const FASTEST = 256;
const INPUT_FRAMES: Frames = FASTEST * CHUNK + 20 * TAPS;

interface Table {
  coefficients: Float32Array;
  taps: number;
  phases: number;
}

function shapeOf(index: number): { stretch: number; taps: number; phases: number } {
  const stretch = 2 ** (index / TABLES_PER_OCTAVE);
  return { stretch, taps: 8 * Math.ceil((TAPS * stretch) / 8), phases: Math.ceil(PHASES / stretch) };
}

/** Band-limited reading from between a tape's samples, at any step. It keeps nothing, so a thread needs only one. */
class SincReader {
  readonly #memory: KernelMemory;
  readonly #input: Float32Array;
  readonly #output: Float32Array;
  readonly #tables: (Table | undefined)[] = Array.from({ length: TABLES });

  constructor() {
    const floats = this.#tables.reduce(
      (sum, _, index) => sum + 2 * shapeOf(index).taps * shapeOf(index).phases,
      0,
    );
    this.#memory = new KernelMemory(floats + INPUT_FRAMES + CHUNK);
    this.#input = this.#memory.allocate(INPUT_FRAMES);
    this.#output = this.#memory.allocate(CHUNK);
  }

  /** Makes all tables now, where there would be no time for one later. */
  prepare(): void {
    for (let index = 0; index < TABLES; index++) this.#tableAt(index);
  }

  /** Fills at most `CHUNK` frames of each of the tape's channels, from `at` on. */
  read(tape: Tape, position: number, wantedStep: number, target: Block, at: Frames, frames: Frames): void {
    const [input, output, step] = [this.#input, this.#output, Math.min(wantedStep, FASTEST)];
    const whole = Math.floor(position);
    const isCopy = step === 1 && whole === position;
    const { coefficients, taps, phases } = this.#tableAt(
      Math.max(0, Math.min(TABLES - 1, Math.ceil(TABLES_PER_OCTAVE * Math.log2(step) - 0.01))),
    );
    for (let channel = 0; channel < tape.channels; channel++) {
      if (isCopy) tape.copy(channel, whole, output, frames);
      else {
        tape.copy(channel, whole - taps / 2 + 1, input, Math.ceil(step * frames) + taps + 1);
        this.#memory.kernels.readBetween(
          output.byteOffset,
          frames,
          input.byteOffset,
          position - whole,
          step,
          coefficients.byteOffset,
          taps,
          phases,
        );
      }
      const samples = target[channel];
      for (let frame = 0; frame < frames; frame++) samples[at + frame] = output[frame];
    }
  }

  #tableAt(index: number): Table {
    const known = this.#tables[index];
    if (known) return known;
    const { stretch, taps, phases } = shapeOf(index);
    const response = kaiserSinc(0.5 / stretch, taps, BETA);
    const rows = Array.from({ length: phases + 1 }, (_, phase) =>
      Float64Array.from({ length: taps }, (__, tap) => response(tap - taps / 2 + 1 - phase / phases)),
    );
    const coefficients = this.#memory.allocate(2 * taps * phases);
    for (let phase = 0; phase < phases; phase++) {
      coefficients.set(rows[phase], 2 * phase * taps);
      coefficients.set(
        rows[phase + 1].map((next, tap) => next - rows[phase][tap]),
        (2 * phase + 1) * taps,
      );
    }
    return (this.#tables[index] = { coefficients, taps, phases });
  }
}

let reader: SincReader | undefined;

export function sincReader(): SincReader {
  return (reader ??= new SincReader());
}

/** The most that a read reaches past its last position, at up to two octaves above the tape's pitch. */
export const SINC_REACH: Frames = 2 * TAPS + 2;
