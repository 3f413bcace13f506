import type { Frames, Hertz } from '#engine/quantities.ts';
import { powerOfTwoAtLeast, type RealFft, sharedRealFft } from './real-fft.ts';
import type { Signal } from './signal.ts';
import type { WaveShape } from './wave-shapes.ts';
import { type Harmonics, harmonicsOf, Wavetable } from './wavetable.ts';

/** At 48 kHz, a wave under 22 Hz lacks some of its top. */
const MAX_HARMONICS = 1024;
/** Harmonics fade out over this ratio of pitch, and all are whole up to half the rate over its square. */
const LEVEL_RATIO = 1.1;
const POINTS_PER_SHORTEST_CYCLE = 16;
const MIN_POINTS = 1024;

/** The highest harmonic of each table. */
const LEVELS = [0];
for (let highest = 1; highest <= MAX_HARMONICS; highest = Math.ceil(highest * LEVEL_RATIO))
  LEVELS.push(highest);

/** By the number of harmonics that fit under half the rate. */
const LEVEL_THAT_FITS = Uint8Array.from({ length: MAX_HARMONICS + 1 }, (_, fitting) =>
  LEVELS.findLastIndex((highest) => highest <= fitting),
);

function transformFor(harmonics: number): RealFft {
  return sharedRealFft(powerOfTwoAtLeast(Math.max(MIN_POINTS, harmonics * POINTS_PER_SHORTEST_CYCLE)));
}

/** A wave that can be played at any frequency without aliasing. A table is made when it is first needed. */
export class BandLimitedWave {
  readonly #shape: WaveShape;
  readonly #tables: (Wavetable | undefined)[] = LEVELS.map(() => undefined);
  #harmonics: Harmonics | undefined;

  constructor(shape: WaveShape) {
    this.#shape = shape;
  }

  /** Makes every table now, for a thread that will have no time to later. */
  prepare(): void {
    LEVELS.forEach((_, level) => this.#table(level));
  }

  /** `result` may be `phases`, which are in cycles. */
  play(result: Signal, phases: Signal, frequency: Signal, sampleRate: Hertz, frames: Frames): void {
    const cycles = phases.read();
    const hertz = frequency.read();
    const samples = result.write();
    let lastHertz = NaN;
    let rich: Wavetable | undefined;
    let plain: Wavetable | undefined;
    let richShare = 0;
    for (let frame = 0; frame < frames; frame++) {
      if (hertz[frame] !== lastHertz) {
        lastHertz = hertz[frame];
        const fitting = Math.min(sampleRate / 2 / Math.abs(lastHertz), 2 * MAX_HARMONICS);
        const level = LEVEL_THAT_FITS[Math.min(MAX_HARMONICS, Math.floor(fitting))];
        richShare = level === 0 ? 1 : (fitting / LEVELS[level] - 1) / (LEVEL_RATIO - 1);
        rich = this.#table(level);
        plain = richShare < 1 ? this.#table(level - 1) : undefined;
      }
      const value = rich!.valueAt(cycles[frame]);
      samples[frame] = plain ? richShare * value + (1 - richShare) * plain.valueAt(cycles[frame]) : value;
    }
  }

  #table(level: number): Wavetable {
    this.#harmonics ??= harmonicsOf(this.#shape, MAX_HARMONICS, transformFor(MAX_HARMONICS));
    return (this.#tables[level] ??= new Wavetable(
      this.#harmonics,
      LEVELS[level],
      transformFor(LEVELS[level]),
    ));
  }
}
