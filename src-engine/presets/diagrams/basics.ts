import { presetsOf } from '../preset.ts';

export const BASICS = presetsOf('diagram', 'Basics', [
  {
    name: 'Amplitude modulation',
    help: 'A tone whose level swings, from a tremolo up into sidebands and back.',
    build(graph) {
      const sweep = graph.add('lfo', { rate: 0.12, amount: 36, phase: -90 }, 'Sweep');
      const middle = graph.add('constant', { value: 27.5 }, 'Middle rate');
      const rate = graph.add('transpose', { in: middle, semitones: sweep }, 'Rate');
      const modulator = graph.add('sine', { amplitude: 0.12, frequency: rate }, 'Modulator');
      const amplitude = graph.add('add', { a: modulator, b: 0.15 }, 'Level');
      graph.add('output', { in: graph.add('sine', { amplitude, frequency: 440 }, 'Carrier') });
    },
  },
  {
    name: 'Ring modulation',
    help: 'Two tones multiplied. Neither is heard: only their sum and their difference, which glide apart.',
    build(graph) {
      const sweep = graph.add('lfo', { rate: 0.125, amount: 165, offset: 165, phase: -90 }, 'Sweep');
      const carrier = graph.add('sine', { amplitude: 0.22, frequency: 550 }, 'Carrier');
      const modulator = graph.add('sine', { amplitude: 1, frequency: sweep }, 'Modulator');
      graph.add('output', { in: graph.add('multiply', { a: carrier, b: modulator }, 'Ring') });
    },
  },
  {
    name: 'Frequency modulation',
    help: 'One sine bends the frequency of another. As the deviation grows, a pure tone gains overtones.',
    build(graph) {
      const deviation = graph.add('lfo', { rate: 0.125, amount: 900, offset: 900, phase: -90 }, 'Deviation');
      const modulator = graph.add('sine', { amplitude: deviation, frequency: 330, phase: 90 }, 'Modulator');
      const frequency = graph.add('add', { a: modulator, b: 165 }, 'Frequency');
      graph.add('output', { in: graph.add('sine', { amplitude: 0.15, frequency }, 'Carrier') });
    },
  },
  {
    name: 'Siren',
    help: 'Frequency modulation slow enough to follow: a horn that wails from 600 to 1200 Hz and back.',
    build(graph) {
      const frequency = graph.add('lfo', { rate: 0.25, amount: 300, offset: 900, phase: -90 }, 'Wail');
      const rotor = graph.add('square', { amplitude: 0.11, frequency }, 'Rotor');
      graph.add('output', { in: graph.add('resonant-filter', { in: rotor, cutoff: 2200, q: 1 }, 'Horn') });
    },
  },
  {
    name: 'Overtone sweep',
    help: 'Subtractive synthesis: a resonant filter picks out the harmonics of a drone one after another.',
    build(graph) {
      const drone = graph.add('sawtooth', { amplitude: 0.11, frequency: 110 }, 'Drone');
      const cutoff = graph.add('lfo', { rate: 0.1, amount: 600, offset: 990, phase: -90 }, 'Filter sweep');
      graph.add('output', { in: graph.add('resonant-filter', { in: drone, cutoff, q: 16 }, 'Filter') });
    },
  },
]);
