import { CombTank, MOORER, SCHROEDER } from '#engine/dsp/reverb/comb-tank.ts';
import type { Tank } from '#engine/dsp/reverb/parts.ts';
import { PlateTank } from '#engine/dsp/reverb/plate-tank.ts';
import type { Frames, Hertz, Seconds } from '#engine/quantities.ts';
import { defineEffect, perSide } from '../effect.ts';
import { shareParameter } from '../graph-parameters.ts';
import { Predelay, PREDELAY } from './predelay.ts';

const TANKS = {
  schroeder: (sampleRate) => new CombTank(SCHROEDER, sampleRate),
  moorer: (sampleRate) => new CombTank(MOORER, sampleRate),
  dattorro: (sampleRate, takeArray) => new PlateTank(sampleRate, takeArray),
} satisfies Record<string, (sampleRate: Hertz, takeArray: (floats: number) => Float32Array) => Tank>;

/**
 * A short decay is partly over before the first echoes come out. The level is made up by a curve that fits
 * the measured loss, which is 3 dB at these decays.
 */
const HALF_POWER_DECAYS: Record<keyof typeof TANKS, Seconds> = { schroeder: 1, moorer: 1.05, dattorro: 3.3 };
const LOSS_POWER = 1.6;

/** The corner of the low-passes at full damping. It rises as damping falls, and at 0 they are gone. */
const DARKEST: Hertz = 1800;
/** A power of two. */
const RETUNE_FRAMES: Frames = 32;
const LONGEST_ECHO = 0.2;

export const reverb = defineEffect({
  id: 'reverb',
  label: 'Reverb',
  help: 'Three classic designs: a plain one, a hall with early reflections, and a plate.',
  family: 'Effect',
  mix: 0.25,
  widens: true,
  parameters: {
    algorithm: {
      kind: 'choice',
      label: 'Algorithm',
      help: "Schroeder's is sparse and metallic, Moorer's is a hall, and Dattorro's is a smooth, modulated plate.",
      choices: { schroeder: 'Schroeder', moorer: 'Moorer hall', dattorro: 'Dattorro plate' },
      default: 'dattorro',
    },
    decay: {
      kind: 'number',
      label: 'Decay',
      help: 'The time in which it falls by 60 dB.',
      unit: 's',
      min: 0.2,
      max: 30,
      default: 2,
      scale: 'log',
      step: 0.01,
    },
    damping: shareParameter('Damping', 'Makes the treble die sooner than that.', 0.4),
    predelay: PREDELAY,
  },
  pins: ['decay', 'damping'],
  tail: ({ predelay }) => predelay / 1000 + LONGEST_ECHO,
  create(setup) {
    const { sampleRate, settings } = setup;
    const tank: Tank = setup.keep(TANKS[settings.algorithm](sampleRate, setup.kernelArray));
    const predelays = perSide(setup, () => setup.keep(new Predelay(sampleRate)));
    const darkest = Math.exp((-2 * Math.PI * DARKEST) / sampleRate);
    const tuned = { decay: NaN, damping: NaN, makeup: 1, framesLeft: 0 };

    function retune(decay: number, damping: number): void {
      if (decay === tuned.decay && damping === tuned.damping) return;
      [tuned.decay, tuned.damping] = [decay, damping];
      tuned.makeup = Math.sqrt(1 + (HALF_POWER_DECAYS[settings.algorithm] / decay) ** LOSS_POWER);
      tank.tune(10 ** (-3 / (decay * sampleRate)), damping > 0 ? darkest ** (1 / damping) : 0);
    }

    return {
      reset: () => void (tuned.framesLeft = 0),
      process({ in: input, decay, damping, predelay, out }, frames) {
        for (let side = 0; side < 2; side++) predelays[side].run(input[side], predelay, out[side], frames);
        for (let frame = 0; frame < frames;) {
          const isSettled = decay.level === tuned.decay && damping.level === tuned.damping;
          if (tuned.framesLeft === 0) {
            retune(decay.at(frame), damping.at(frame));
            tuned.framesLeft = RETUNE_FRAMES;
          }
          const end = isSettled ? frames : Math.min(frames, frame + tuned.framesLeft);
          tank.run(out[0].modify(), out[1].modify(), frame, end, tuned.makeup);
          tuned.framesLeft = (tuned.framesLeft - (end - frame)) & (RETUNE_FRAMES - 1);
          frame = end;
        }
      },
    };
  },
});
