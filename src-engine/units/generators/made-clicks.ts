import { Random } from '#engine/dsp/random.ts';
import type { Hertz, Seconds } from '#engine/quantities.ts';
import type { MadeSound } from '../declaration.ts';

const PEAK = 0.9;

/** Struck modes, each a frequency and a level, and a burst of noise. All fall by 60 dB in `seconds`. */
function struck(label: string, seconds: Seconds, modes: [Hertz, number][], noise = 0): MadeSound {
  function make(sampleRate: Hertz): Float32Array[] {
    const random = new Random(1);
    const heard = modes.filter(([hertz]) => hertz < sampleRate / 2);
    const size = modes.reduce((sum, [, level]) => sum + level, noise);
    const samples = Float32Array.from({ length: Math.ceil(seconds * sampleRate) }, (_, frame) => {
      const time = (frame + 1) / sampleRate;
      const tone = heard.reduce(
        (sum, [hertz, level]) => sum + level * Math.sin(2 * Math.PI * hertz * time),
        0,
      );
      const fall = 1000 ** (-time / seconds);
      return (PEAK / size) * fall * (tone + noise * fall ** 3 * random.next());
    });
    return [samples];
  }
  return { label, seconds, make };
}

export const MADE_CLICKS: Record<string, MadeSound> = {
  high: struck('High beep', 0.06, [[1760, 1]]),
  low: struck('Low beep', 0.06, [[880, 1]]),
  wood: struck(
    'Wood block',
    0.07,
    [
      [820, 1],
      [1430, 0.5],
      [2250, 0.3],
    ],
    0.3,
  ),
  stick: struck(
    'Stick',
    0.035,
    [
      [2300, 1],
      [3400, 0.6],
    ],
    1,
  ),
  cowbell: struck(
    'Cowbell',
    0.12,
    [
      [562, 0.8],
      [845, 1],
      [1690, 0.4],
      [2530, 0.3],
    ],
    0.1,
  ),
};
