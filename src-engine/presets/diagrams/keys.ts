import { presetsOf } from '../preset.ts';
import { amplifier, harmonic, keyboard, loudness, strike, sweep, wheel } from './parts.ts';
import { waveOfHarmonics } from './waves.ts';

export const KEYS = presetsOf('diagram', 'Keys', [
  {
    name: 'Electric piano',
    help: 'Mellow when played softly, with a bark and a bright tine when struck. The wheel swings it from side to side.',
    build(graph) {
      const note = keyboard(graph);
      const { pitch } = note;
      const bark = sweep(graph, note, 140, { decay: 3500, sustain: 0.25 }, 'Bark');
      const ping = sweep(graph, note, 22, { decay: 450 }, 'Ping');
      const phase = [
        graph.add('sine', { amplitude: bark, frequency: pitch }, 'Tone bar'),
        graph.add('sine', { amplitude: ping, frequency: harmonic(graph, pitch, 14) }, 'Tine'),
      ];
      const amplitude = loudness(graph, note, { attack: 2, decay: 9000, sustain: 0, release: 280 });
      const carrier = graph.add('sine', { amplitude, frequency: pitch, phase }, 'Carrier');
      const pan = graph.add('lfo', { rate: 4.2, amount: wheel(graph, 0.2, 0.9) }, 'Tremolo');
      graph.add('output', { in: graph.add('pan', { in: carrier, pan }), level: -12.2 });
    },
  },
  {
    name: 'FM bell',
    help: 'A modulator at 3.5 times the pitch gives the partials of metal, which fade sooner than the tone.',
    build(graph) {
      const note = keyboard(graph);
      const { pitch } = note;
      const index = sweep(graph, note, 170, { decay: 9000, release: 4000 }, 'Brightness');
      const frequency = harmonic(graph, pitch, 3.5);
      const phase = graph.add('sine', { amplitude: index, frequency }, 'Modulator');
      const amplitude = loudness(graph, note, { attack: 1, decay: 8000, sustain: 0, release: 3500 });
      const twin = graph.add('add', { a: pitch, b: 0.7 }, 'Slow beat');
      const left = graph.add('sine', { amplitude, frequency: pitch, phase }, 'Left carrier');
      const right = graph.add('sine', { amplitude, frequency: twin, phase }, 'Right carrier');
      const leftSide = graph.add('pan', { in: left, pan: -0.6 });
      graph.add('output', { in: [leftSide, graph.add('pan', { in: right, pan: 0.6 })], level: -16.5 });
    },
  },
  {
    name: 'Drawbar organ',
    help: 'Harmonics drawn as one wave, with a percussive third that follows velocity. The wheel speeds up the rotor.',
    build(graph) {
      const note = keyboard(graph);
      const { pitch, gate } = note;
      const wave = waveOfHarmonics([1, 0.8, 0.6, 0.4, 0, 0.25, 0, 0.25]);
      const amplitude = graph.add('envelope', { gate, attack: 4, sustain: 1, release: 60 }, 'Key');
      const drawbars = graph.add('wavetable', { amplitude, frequency: pitch, wave }, 'Drawbars');
      const tap = loudness(graph, note, { attack: 2, peak: 0.6, decay: 900, sustain: 0, release: 60 }, 'Tap');
      const third = graph.add('sine', { amplitude: tap, frequency: harmonic(graph, pitch, 3) }, 'Percussion');
      const rate = wheel(graph, 0.9, 6.6);
      const time = graph.add('lfo', { rate, amount: 0.3, offset: 1 }, 'Rotor distance');
      const pan = graph.add('lfo', { rate, amount: 0.5, phase: 90 }, 'Rotor side');
      const voices = graph.add('voice-sum', { in: [drawbars, third] });
      const doppler = graph.add('feedback-delay', { in: voices, time, feedback: 0 }, 'Doppler');
      graph.add('output', { in: graph.add('pan', { in: doppler, pan }), level: -16 });
    },
  },
  {
    name: 'Plucked string',
    help: 'After Karplus and Strong: a short burst goes round a delay of one period. Letting go damps the string.',
    build(graph) {
      const note = keyboard(graph);
      const { pitch, gate, velocity, period } = note;
      const amplitude = strike(
        graph,
        { gate, amount: velocity, attack: 0.2, curve: 'linear', decay: period },
        'Pluck',
      );
      const burst = [
        graph.add('sawtooth', { amplitude, frequency: pitch }, 'Finger'),
        graph.add('noise', { amplitude, colour: 'pink' }, 'Scrape'),
      ];
      const damper = { gate, attack: 0, sustain: 1, release: 150, offset: 0.8, amount: 0.194 };
      const feedback = graph.add('envelope', damper, 'Damper');
      const string = graph.add('feedback-delay', { in: burst, time: period, feedback }, 'String');
      const fade = { attack: 0, decay: 2200, offset: harmonic(graph, pitch, 3) };
      const cutoff = sweep(graph, note, 7000, fade, 'Brightness');
      const tone = graph.add('resonant-filter', { in: string, cutoff, q: 0.6 }, 'Tone');
      const body = graph.add('resonant-filter', { in: tone, type: 'highpass', cutoff: 70, q: 1 }, 'Body');
      graph.add('output', { in: body, level: -8 });
    },
  },
  {
    name: 'Marimba',
    help: 'Additive synthesis of a wooden bar: three modes, of which the higher die sooner.',
    build(graph) {
      const { pitch, gate, velocity } = keyboard(graph);
      const modes = [
        { ratio: 1, peak: 1, decay: 1500, name: 'Low' },
        { ratio: 4, peak: 0.5, decay: 350, name: 'Middle' },
        { ratio: 9.9, peak: 0.25, decay: 90, name: 'High' },
      ].map(({ ratio, peak, decay, name }) => {
        const amount = ratio === 1 ? 1 : velocity;
        const amplitude = strike(graph, { gate, amount, peak, decay }, `${name} decay`);
        const frequency = ratio === 1 ? pitch : harmonic(graph, pitch, ratio);
        return graph.add('sine', { amplitude, frequency }, `${name} mode`);
      });
      graph.add('output', { in: amplifier(graph, modes, velocity), level: -13 });
    },
  },
]);
