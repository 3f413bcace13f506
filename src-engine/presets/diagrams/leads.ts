import type { Outlet } from '#engine/graph/builder.ts';
import { presetsOf } from '../preset.ts';
import { amplifier, harmonic, keyboard, loudness, sweep, vibrato } from './parts.ts';

export const LEADS = presetsOf('diagram', 'Leads', [
  {
    name: 'Saw stack',
    help: 'Five detuned sawtooth waves, spread from left to right. The wheel adds vibrato.',
    build(graph) {
      const note = keyboard(graph, { voices: 8 });
      const pitch = vibrato(graph, note.pitch);
      const amplitude = loudness(graph, note, { attack: 6, decay: 600, sustain: 0.8, release: 450 });
      // The phases differ so that the waves do not all jump together as a note begins.
      const saw = (cents: number, phase: number): Outlet => {
        const name = `${cents > 0 ? '+' : '−'}${Math.abs(cents)} cents`;
        const frequency = graph.add('transpose', { in: pitch, semitones: cents / 100 }, name);
        return graph.add('sawtooth', { amplitude, frequency, phase });
      };
      const centre = graph.add('sawtooth', { amplitude, frequency: pitch }, 'Centre');
      const [left, right] = [
        [saw(-19, 100), saw(8, 310)],
        [saw(-9, 55), saw(20, 250)],
      ];
      graph.add('output', { in: [centre, graph.add('join-stereo', { left, right })], level: -19.5 });
    },
  },
  {
    name: 'Pulse lead',
    help: 'One gliding pulse wave whose width keeps moving. The wheel adds vibrato.',
    build(graph) {
      const note = keyboard(graph, { voices: 1, glide: 55 });
      const width = graph.add(
        'lfo',
        { shape: 'triangle', rate: 0.8, amount: 0.3, offset: 0.5 },
        'Pulse width',
      );
      const amplitude = loudness(graph, note, { attack: 6, sustain: 0.8, release: 160 });
      // The width moves only one edge, which would pull low notes out of tune.
      const phase = graph.add('multiply', { a: width, b: 180 }, 'Centre pulse');
      const frequency = vibrato(graph, note.pitch);
      const pulse = graph.add('square', { amplitude, frequency, phase, width }, 'Pulse');
      // An uneven pulse has an offset, which a band-pass takes out along with the harshest overtones.
      const band = { in: pulse, type: 'bandpass', cutoff: harmonic(graph, note.pitch, 3), q: 0.5 };
      graph.add('output', { in: graph.add('resonant-filter', band, 'Tone'), level: -14 });
    },
  },
  {
    name: 'Brass',
    help: 'Two sawtooth waves scoop into tune as the filter swells. Play harder for more blare; the wheel adds vibrato.',
    build(graph) {
      const note = keyboard(graph, { voices: 8 });
      const frequency = vibrato(graph, note.pitch);
      const lip = { gate: note.gate, attack: 0, decay: 220, sustain: 0, amount: -0.8, offset: 0.05 };
      const scooped = graph.add('transpose', {
        in: frequency,
        semitones: graph.add('envelope', lip, 'Scoop'),
      });
      const waves = [
        graph.add('sawtooth', { amplitude: 0.6, frequency }, 'First horn'),
        graph.add('sawtooth', { amplitude: 0.4, frequency: scooped }, 'Second horn'),
      ];
      const swell = { attack: 80, decay: 1100, sustain: 0.45, release: 350, offset: note.pitch };
      const cutoff = sweep(graph, note, 4200, swell, 'Blare');
      const filter = graph.add('resonant-filter', { in: waves, cutoff, q: 1 }, 'Filter');
      const level = loudness(graph, note, { attack: 25, sustain: 0.9, release: 260 });
      graph.add('output', { in: amplifier(graph, filter, level), level: -12 });
    },
  },
  {
    name: 'Flute',
    help: 'A nearly pure tone with breath around its second harmonic. The wheel deepens the vibrato.',
    build(graph) {
      const note = keyboard(graph, { voices: 1, glide: 20 });
      const frequency = vibrato(graph, note.pitch, 0.06);
      const phase = graph.add('sine', { amplitude: 32, frequency }, 'Overtones');
      const pipe = graph.add('sine', { amplitude: 1, frequency, phase }, 'Pipe');
      const puff = graph.add(
        'envelope',
        { gate: note.gate, attack: 15, amount: 2.5, decay: 400, sustain: 0.25 },
        'Puff',
      );
      const air = graph.add('noise', { amplitude: puff, colour: 'pink' }, 'Breath');
      const band = { in: air, type: 'bandpass', cutoff: harmonic(graph, note.pitch, 2), q: 2 };
      const edge = graph.add('resonant-filter', band, 'Mouth hole');
      const level = loudness(graph, note, { attack: 70, sustain: 0.85, release: 220 });
      graph.add('output', { in: amplifier(graph, [pipe, edge], level), level: -14 });
    },
  },
]);
