import { NOTE_VALUES } from '#engine/dsp/beat-clock.ts';
import { keyToHertz } from '#engine/dsp/pitch.ts';
import { countSetting, NOTE_VALUE_CHOICES, shareParameter } from '../graph-parameters.ts';
import { spanning } from '../range.ts';
import { defineUnit } from '../unit.ts';

const KEY_RANGE = { min: 0, max: 127, default: 48 };
/** At full swing, the second step of each pair comes half a step late. */
const MOST_SWING = 0.5;
/** So that a frame that falls exactly on a step counts as in it, whatever the rounding. */
const NUDGE = 1e-9;

interface Step {
  isRest: boolean;
  semitones: number;
  velocity: number;
}

/** A rest keeps the pitch and velocity of the note before it, which may still be dying away. */
function stepsOf(count: number, pitches: readonly number[], velocities: readonly number[]): Step[] {
  const steps = Array.from({ length: Math.round(count) }, (_, index) => {
    const velocity = velocities[index % velocities.length];
    return { isRest: velocity === 0, semitones: pitches[index % pitches.length], velocity };
  });
  let sounding = steps.findLast(({ isRest }) => !isRest) ?? steps[0];
  return steps.map((step) => (step.isRest ? { ...sounding, isRest: true } : (sounding = step)));
}

export const sequencer = defineUnit({
  id: 'sequencer',
  label: 'Sequencer',
  help: "Plays a pattern of steps at the project's tempo.",
  family: 'Control',
  inputs: {},
  outputs: {
    pitch: { label: 'Pitch', help: 'The frequency of the step, in Hz.' },
    gate: { label: 'Gate', help: '1 for the first part of each step that is not a rest.' },
    velocity: { label: 'Velocity', help: "The step's velocity, from 0 to 1." },
  },
  parameters: {
    division: {
      kind: 'choice',
      label: 'Step',
      help: 'The note value of one step.',
      choices: NOTE_VALUE_CHOICES,
      default: '1/16',
    },
    pitches: {
      kind: 'drawing',
      label: 'Pitches',
      help: 'Semitones from the root, for each step.',
      min: -24,
      max: 24,
      axis: [],
      bars: { step: 1, countKey: 'steps' },
      default: [0, 12, 3, 7, 0, 10, 7, 15],
    },
    velocities: {
      kind: 'drawing',
      label: 'Velocities',
      help: 'A step at 0 is a rest.',
      min: 0,
      max: 1,
      axis: [],
      bars: { step: 0.05, countKey: 'steps' },
      default: [1, 0.6, 0.8, 0.6, 1, 0, 0.8, 0.6],
    },
    steps: countSetting('Steps', 'The length of the pattern.', { min: 1, max: 32, default: 8 }),
    root: { ...countSetting('Root', 'The key of a step at 0 semitones.', KEY_RANGE), unit: 'key' },
    length: shareParameter(
      'Length',
      'The share of a step for which the gate is open. At 1, steps are tied.',
      0.5,
    ),
    swing: shareParameter('Swing', 'Delays every second step. 0.67 gives triplets.', 0),
  },
  pins: ['length'],
  range: (_ranges, { root, pitches }, output) =>
    output === 'pitch' ? spanning(...pitches.map((semitones) => keyToHertz(root + semitones))) : [0, 1],
  create({ settings, clock }) {
    const steps = stepsOf(settings.steps, settings.pitches, settings.velocities);
    const hertz = steps.map(({ semitones }) => keyToHertz(settings.root + semitones));
    const pairLength = 2 * NOTE_VALUES[settings.division];
    return {
      process({ length, swing, pitch, gate, velocity }, frames) {
        const pitches = pitch.write();
        const gates = gate.write();
        const velocities = velocity.write();
        for (let frame = 0; frame < frames; frame++) {
          const pairs = Math.max(0, clock.wholeNotesAt(frame)) / pairLength + NUDGE;
          const inPair = 2 * (pairs - Math.floor(pairs));
          const split = 1 + MOST_SWING * swing.at(frame);
          const inStep = inPair < split ? inPair / split : (inPair - split) / (2 - split);
          const index = (2 * Math.floor(pairs) + Number(inPair >= split)) % steps.length;
          pitches[frame] = hertz[index];
          gates[frame] = Number(!steps[index].isRest && inStep < length.at(frame));
          velocities[frame] = steps[index].velocity;
        }
      },
    };
  },
});
