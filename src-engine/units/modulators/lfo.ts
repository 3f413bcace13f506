import { NOTE_VALUES } from '#engine/dsp/beat-clock.ts';
import { smoothStep } from '#engine/dsp/interpolation.ts';
import { WAVE_SHAPES } from '#engine/dsp/wave-shapes.ts';
import { amountParameter, GATE_THRESHOLD, PHASE, rateParameter, syncParameter } from '../graph-parameters.ts';
import { around, boundOf, sumOf } from '../range.ts';
import { defineUnit, MONO_OUT } from '../unit.ts';
import { UnitRandom } from '../unit-random.ts';

const SHAPES = {
  sine: 'Sine',
  triangle: 'Triangle',
  rise: 'Rising ramp',
  fall: 'Falling ramp',
  square: 'Square',
  random: 'Random steps',
  drift: 'Smooth random',
};

/** `from` and `to` are random values, of which each cycle has one more. */
function valueAt(shape: keyof typeof SHAPES, phase: number, from: number, to: number): number {
  if (shape === 'sine') return WAVE_SHAPES.sine(phase);
  if (shape === 'triangle') return WAVE_SHAPES.triangle(phase);
  if (shape === 'rise') return 2 * phase - 1;
  if (shape === 'fall') return 1 - 2 * phase;
  if (shape === 'square') return phase < 0.5 ? 1 : -1;
  return shape === 'random' ? to : from + (to - from) * smoothStep(phase);
}

export const lfo = defineUnit({
  id: 'lfo',
  label: 'LFO',
  help: 'A slow wave for moving other ports, free or in time with the project.',
  family: 'Modulator',
  inputs: { restart: { label: 'Restart', help: 'A gate that starts the cycle anew as it opens.' } },
  outputs: MONO_OUT,
  parameters: {
    shape: {
      kind: 'choice',
      label: 'Shape',
      help: 'Its corners are sharp, so it is not meant to be heard directly.',
      choices: SHAPES,
      default: 'sine',
    },
    sync: syncParameter('The note value of one cycle, in place of the rate.'),
    rate: { ...rateParameter('Rate', 'Cycles a second.', 200, 2), shownIf: { key: 'sync', is: 'off' } },
    amount: amountParameter('Amount', 'How far it swings to either side.', 1),
    offset: amountParameter('Offset', 'The centre of the swing.', 0),
    phase: PHASE,
  },
  pins: ['rate', 'amount', 'offset'],
  range: ({ amount, offset }) => sumOf(offset, around(boundOf(amount))),
  create({ sampleRate, settings: { shape, sync }, clock, seed, remember, keep }) {
    const random = keep(new UnitRandom({ seed, clock }));
    const wholeNotes = sync === 'off' ? null : NOTE_VALUES[sync];
    const state = remember({ cycles: 0, syncedStart: 0, cycle: NaN, from: 0, to: 0, wasOpen: false });
    return {
      process({ restart, rate, amount, offset, phase, out }, frames) {
        random.prepare();
        const gates = restart.read();
        const samples = out.write();
        for (let frame = 0; frame < frames; frame++) {
          const isOpen = gates[frame] > GATE_THRESHOLD;
          if (isOpen && !state.wasOpen) {
            state.cycles = 0;
            state.cycle = NaN;
            state.syncedStart = clock.wholeNotesAt(frame);
          }
          state.wasOpen = isOpen;
          if (wholeNotes) state.cycles = (clock.wholeNotesAt(frame) - state.syncedStart) / wholeNotes;

          const position = state.cycles + phase.at(frame) / 360;
          if (Math.floor(position) !== state.cycle) {
            state.cycle = Math.floor(position);
            state.from = state.to;
            state.to = random.next();
          }
          samples[frame] = valueAt(shape, position - state.cycle, state.from, state.to);
          state.cycles += rate.at(frame) / sampleRate;
        }
        out.setProduct(out, amount, frames);
        out.setSum(out, offset, frames);
      },
    };
  },
});
