import { type Placed, placed } from '#engine/kernels/kernel-memory.ts';
import { onFirstUse, threadMemory } from '#engine/kernels/thread-memory.ts';
import type { Block, Frames } from '#engine/quantities.ts';
import { copyFrames } from '../blocks.ts';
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
  address: number;
  taps: number;
  phases: number;
}

function shapeOf(index: number): { stretch: number; taps: number; phases: number } {
  const stretch = 2 ** (index / TABLES_PER_OCTAVE);
  return { stretch, taps: 8 * Math.ceil((TAPS * stretch) / 8), phases: Math.ceil(PHASES / stretch) };
}

/** Band-limited reading from between a tape's samples, at any step. It keeps nothing, so a thread needs only one. */
class SincReader {
  readonly #memory = threadMemory();
  readonly #input = placed(this.#memory.allocate(INPUT_FRAMES));
  readonly #output = placed(this.#memory.allocate(CHUNK));
  readonly #tables: (Table | undefined)[] = Array.from({ length: TABLES });

  /** Makes all tables now, where there would be no time for one later. */
  prepare(): void {
    for (let index = 0; index < TABLES; index++) this.#tableAt(index);
  }

  /** Fills at most `CHUNK` frames of each of the tape's channels, from `at` on. */
  read(tape: Tape, position: number, wantedStep: number, target: Block, at: Frames, frames: Frames): void {
    for (let channel = 0; channel < tape.channels; channel++) {
      this.readChannel(tape, channel, position, wantedStep, this.#output, frames);
      copyFrames(this.#output.samples, 0, target[channel], at, frames);
    }
  }

  /** `output` lies in the thread's kernel memory, and holds `CHUNK` frames. */
  readChannel(
    tape: Tape,
    channel: number,
    position: number,
    wantedStep: number,
    output: Placed,
    frames: Frames,
  ): void {
    const step = Math.min(wantedStep, FASTEST);
    const whole = Math.floor(position);
    if (step === 1 && whole === position) return tape.copy(channel, whole, output.samples, frames);
    const { address, taps, phases } = this.#tableAt(
      step <= 1
        ? 0
        : Math.max(0, Math.min(TABLES - 1, Math.ceil(TABLES_PER_OCTAVE * Math.log2(step) - 0.01))),
    );
    const input = this.#input;
    tape.copy(channel, whole - taps / 2 + 1, input.samples, Math.ceil(step * frames) + taps + 1);
    this.#memory.kernels.readBetween(
      output.address,
      frames,
      input.address,
      position - whole,
      step,
      address,
      taps,
      phases,
    );
  }

  #tableAt(index: number): Table {
    return this.#tables[index] ?? this.#makeTable(index);
  }

  #makeTable(index: number): Table {
    const { stretch, taps, phases } = shapeOf(index);
    const response = kaiserSinc(0.5 / stretch, taps, BETA);
    const rows = Array.from({ length: phases + 1 }, (_, phase) =>
      Float64Array.from({ length: taps }, (__, tap) => response(tap - taps / 2 + 1 - phase / phases)),
    );
    const coefficients = this.#memory.allocate(2 * taps * phases);
    for (let phase = 0; phase < phases; phase++)
      for (let tap = 0; tap < taps; tap++) {
        const at = 2 * (phase * taps + tap) - (tap % 4);
        coefficients[at] = rows[phase][tap];
        coefficients[at + 4] = rows[phase + 1][tap] - rows[phase][tap];
      }
    return (this.#tables[index] = { address: coefficients.byteOffset, taps, phases });
  }
}

export const sincReader = onFirstUse(() => new SincReader());

/** The most that a read reaches past its last position, at up to two octaves above the tape's pitch. */
export const SINC_REACH: Frames = 2 * TAPS + 2;
