import { presetsOf } from '../preset.ts';

export const BASICS = presetsOf('diagram', 'Basics', [
  {
    name: 'Amplitude modulation',
    help: 'A tone whose level swings, from a tremolo up into sidebands and back.',
    build(graph) {
      const sweep = graph.add('lfo', { rate: 0.12, amount: 36, phase: -90 }, 'Sweep');
      const rate = graph.add('transpose', {
        in: graph.add('constant', { value: 27.5 }, 'Middle rate'),
        semitones: sweep,
      });
      const modulator = graph.add('sine', { amplitude: 0.16, frequency: rate }, 'Modulator');
      const amplitude = graph.add('add', { a: modulator, b: 0.2 });
      graph.add('output', { in: graph.add('sine', { amplitude, frequency: 440 }, 'Carrier') });
    },
  },
]);
