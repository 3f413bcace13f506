import { presetsOf } from '../preset.ts';
import { chorus, keyboard, loudness, sweep, vibrato, wheel } from './parts.ts';
import { waveOfHarmonics } from './waves.ts';

/** The first three resonances of a sung "ah". */
const FORMANTS = [
  { cutoff: 700, q: 4 },
  { cutoff: 1150, q: 7 },
  { cutoff: 2800, q: 12 },
];

export const PADS = presetsOf('diagram', 'Pads', [
  {
    name: 'Warm pad',
    help: 'Two sawtooth waves swell behind a soft filter and a stereo chorus. The wheel brightens them.',
    build(graph) {
      const note = keyboard(graph, { voices: 12 });
      const amplitude = loudness(graph, note, { attack: 600, sustain: 1, release: 2400 });
      const waves = [-0.06, 0.06].map((semitones) => {
        const frequency = graph.add(
          'transpose',
          { in: note.pitch, semitones },
          semitones < 0 ? 'Flat' : 'Sharp',
        );
        return graph.add('sawtooth', { amplitude, frequency, phase: semitones < 0 ? 0 : 120 });
      });
      const offset = [note.pitch, wheel(graph, 200, 3500)];
      const swell = { attack: 1300, decay: 4000, sustain: 0.55, release: 3000, offset };
      const cutoff = sweep(graph, note, 1100, swell, 'Filter swell');
      const filter = graph.add('resonant-filter', { in: waves, cutoff, q: 0.8 }, 'Filter');
      graph.add('output', { in: chorus(graph, filter), level: -25 });
    },
  },
  {
    name: 'Glass wavetables',
    help: 'Each note drifts between a hollow wave and a glassy one. Redraw them; the wheel quickens the drift.',
    build(graph) {
      const note = keyboard(graph, { voices: 12 });
      const amplitude = loudness(graph, note, { attack: 220, decay: 3000, sustain: 0.75, release: 2200 });
      const both = { amplitude, frequency: note.pitch };
      const hollow = waveOfHarmonics([1, 0, 0.4, 0, 0.15]);
      const glassy = waveOfHarmonics([1, 0.5, 0, 0.45, 0, 0, 0.3, 0, 0, 0, 0.22, 0, 0, 0, 0, 0.15]);
      const a = graph.add('wavetable', { ...both, wave: hollow }, 'Hollow');
      const b = graph.add('wavetable', { ...both, wave: glassy }, 'Glassy');
      const drift = { restart: note.gate, rate: wheel(graph, 0.25, 5), amount: 0.5, offset: 0.5 };
      const morph = graph.add('mix', { a, b, mix: graph.add('lfo', drift, 'Drift') }, 'Morph');
      graph.add('output', { in: chorus(graph, morph), level: -20.5 });
    },
  },
  {
    name: 'Choir',
    help: 'A buzz through the three resonances of a sung "ah", in a chorus. The wheel deepens the vibrato.',
    build(graph) {
      const note = keyboard(graph, { voices: 12 });
      const amplitude = loudness(graph, note, { attack: 350, sustain: 1, release: 1400 });
      const frequency = vibrato(graph, note.pitch, 0.1);
      const folds = graph.add('sawtooth', { amplitude, frequency }, 'Vocal folds');
      const formants = FORMANTS.map((formant, index) =>
        graph.add('resonant-filter', { in: folds, type: 'bandpass', ...formant }, `Formant ${index + 1}`),
      );
      graph.add('output', { in: chorus(graph, formants), level: -16 });
    },
  },
]);
