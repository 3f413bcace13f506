import { presetsOf } from '../preset.ts';
import { acidVoice } from './bass.ts';
import { kick, snare } from './drums.ts';
import { amplifier, pattern, strike, sweep } from './parts.ts';

export const SEQUENCES = presetsOf('diagram', 'Sequences', [
  {
    name: 'Drum groove',
    help: "Kick, snare and hat, each with its own swung pattern at the project's tempo.",
    build(graph) {
      const feel = { swing: 0.25 };
      const kicks = pattern(graph, [1, 0, 0, 0, 0, 0, 0.7, 0, 0, 0, 0.9, 0, 0, 0, 0, 0], feel, 'Kick steps');
      const snares = pattern(
        graph,
        [0, 0, 0, 0, 1, 0, 0, 0.2, 0, 0.25, 0, 0, 1, 0, 0, 0.3],
        feel,
        'Snare steps',
      );
      const hats = pattern(graph, [0.7, 0.25, 1, 0.25, 0.7, 0, 1, 0.4], feel, 'Hat steps');
      const drums = [kick(graph, kicks), ...snare(graph, snares)];
      const tick = strike(graph, { gate: hats.gate, amount: hats.velocity, peak: 0.35, decay: 100 }, 'Tick');
      const hiss = graph.add('noise', { amplitude: tick }, 'Hat');
      const hat = graph.add(
        'resonant-filter',
        { in: hiss, type: 'highpass', cutoff: 8000, q: 1 },
        'Hat tone',
      );
      graph.add('output', { in: [...drums, graph.add('pan', { in: hat, pan: 0.4 })], level: -6.5 });
    },
  },
  {
    name: 'Acid line',
    help: 'Sixteen steps with accents through a ringing filter, which opens and closes over four bars.',
    build(graph) {
      const pitches = [0, 0, 12, 0, 0, 3, 0, 10, 0, 12, 0, 7, 0, 15, 13, 1];
      const accents = [1, 0.5, 0.8, 0.5, 0, 1, 0.5, 0.7, 0.5, 1, 0, 0.6, 0.5, 1, 0.7, 0.6];
      const line = pattern(graph, accents, { pitches, root: 33, length: 0.65 }, 'Bass line');
      const floor = graph.add('lfo', { sync: '4/1', amount: 600, offset: 750, phase: -90 }, 'Slow sweep');
      graph.add('output', { in: acidVoice(graph, line, floor), level: -7.5 });
    },
  },
  {
    name: 'Echo arpeggio',
    help: 'Plucked chords into a loop of cables, in which each echo is darker than the last.',
    build(graph) {
      const pitches = [0, 7, 12, 15, 19, 15, 14, 7, -4, 3, 8, 12, 15, 12, 10, 5];
      const steps = { pitches, root: 57, division: '1/8' };
      const accents = pitches.map((_, step) => (step % 4 === 0 ? 1 : 0.7));
      const note = pattern(graph, accents, steps, 'Arpeggio');
      const { pitch, gate, velocity } = note;
      const amplitude = strike(graph, { gate, amount: velocity, attack: 3, decay: 420 }, 'Pluck');
      const square = graph.add('square', { amplitude, frequency: pitch });
      const cutoff = sweep(graph, note, 4500, { decay: 300, offset: 700 }, 'Filter sweep');
      const dry = graph.add('resonant-filter', { in: square, cutoff, q: 1.5 }, 'Filter');
      const delay = graph.add('feedback-delay', { in: dry, time: 375, feedback: 0 }, 'Echo');
      const darker = graph.add('resonant-filter', { in: delay, cutoff: 1800, q: 0.6 }, 'Darken');
      const echo = amplifier(graph, darker, 0.5, 'Feedback');
      graph.connect(echo, delay, 'in');
      const sides = [graph.add('pan', { in: dry, pan: -0.3 }), graph.add('pan', { in: echo, pan: 0.7 })];
      graph.add('output', { in: sides, level: -10 });
    },
  },
]);
