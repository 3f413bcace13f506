import { presetsOf } from '../preset.ts';
import { amplifier, repeatEvery, strike } from './parts.ts';

export const GAME_EFFECTS = presetsOf('diagram', 'Game effects', [
  {
    name: 'Laser',
    help: 'A sawtooth that dives four octaves, through a comb that makes it ring like a tube.',
    build(graph) {
      const gate = repeatEvery(graph, 0.8);
      const frequency = strike(graph, { gate, attack: 0, decay: 480, amount: 3000, offset: 200 }, 'Dive');
      const amplitude = strike(graph, { gate, curve: 'linear', decay: 300 }, 'Shot');
      const beam = graph.add('sawtooth', { amplitude, frequency }, 'Beam');
      const tube = graph.add('feedback-delay', { in: beam, time: 7, feedback: 0.55 }, 'Tube');
      graph.add('output', { in: tube, level: -13 });
    },
  },
  {
    name: 'Coin',
    help: 'A square wave that hops up a fifth and rings out.',
    build(graph) {
      const gate = repeatEvery(graph, 1.25);
      const hop = { gate, attack: 0, decay: 0, sustain: 1, hold: 70, amount: -440, offset: 1320 };
      const frequency = strike(graph, hop, 'Hop');
      const amplitude = strike(graph, { gate, decay: 0, sustain: 1, hold: 110, release: 900 }, 'Chime');
      graph.add('output', { in: graph.add('square', { amplitude, frequency }), level: -15.5 });
    },
  },
  {
    name: 'Power-up',
    help: 'A fast ramp, sampled into steps, rides on a slow one: runs of notes that climb.',
    build(graph) {
      const gate = repeatEvery(graph, 2);
      const runs = graph.add('lfo', { restart: gate, shape: 'rise', rate: 6, amount: 8, offset: 8 }, 'Runs');
      const climb = graph.add(
        'lfo',
        { restart: gate, shape: 'rise', rate: 0.5, amount: 18, offset: 18 },
        'Climb',
      );
      const trigger = graph.add(
        'lfo',
        { restart: gate, shape: 'square', rate: 24, phase: -10 },
        'Step clock',
      );
      const semitones = graph.add('sample-and-hold', { in: [runs, climb], trigger }, 'Steps');
      const root = graph.add('constant', { value: 330 }, 'First pitch');
      const frequency = graph.add('transpose', { in: root, semitones });
      const amplitude = strike(
        graph,
        { gate, attack: 8, decay: 0, sustain: 1, hold: 800, release: 500 },
        'Loudness',
      );
      graph.add('output', { in: graph.add('square', { amplitude, frequency }), level: -19 });
    },
  },
  {
    name: 'Explosion',
    help: 'Noise that grows coarser and darker as it fades, over a falling boom.',
    build(graph) {
      const gate = repeatEvery(graph, 3.5);
      const rate = strike(graph, { gate, decay: 2000, amount: 9000, offset: 600 }, 'Collapse');
      const debris = graph.add('noise', { amplitude: 0.7, rate }, 'Debris');
      const cutoff = graph.add('multiply', { a: rate, b: 0.4 }, 'Cutoff');
      const rumble = graph.add('resonant-filter', { in: debris, cutoff, q: 0.8 }, 'Rumble');
      const frequency = strike(graph, { gate, decay: 700, amount: 90, offset: 36 }, 'Pitch drop');
      const boom = graph.add('sine', { amplitude: 0.4, frequency }, 'Boom');
      const blast = strike(graph, { gate, attack: 3, decay: 250, sustain: 0.85, release: 3200 }, 'Blast');
      const sound = amplifier(graph, [rumble, boom], blast);
      const clean = graph.add(
        'resonant-filter',
        { in: sound, type: 'highpass', cutoff: 22, q: 0.7 },
        'Low cut',
      );
      graph.add('output', { in: clean, level: -6 });
    },
  },
]);
