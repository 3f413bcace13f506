import type { Feed, GraphBuilder, Outlet } from '#engine/graph/builder.ts';
import { presetsOf } from '../preset.ts';
import { amplifier, harmonic, keyboard, loudness, type Played, sweep, wheel } from './parts.ts';

/** A sawtooth through a ringing filter that snaps down to `floor`, from higher up on stronger notes. */
export function acidVoice(graph: GraphBuilder, note: Played, floor: Feed): Outlet {
  const saw = graph.add('sawtooth', { amplitude: 0.4, frequency: note.pitch });
  const snap = { attack: 2, decay: 600, release: 200, offset: floor };
  const cutoff = sweep(graph, note, 2600, snap, 'Filter sweep');
  const filter = graph.add('resonant-filter', { in: saw, cutoff, q: 8 }, 'Filter');
  const driven = graph.add('waveshaper', { in: filter, formula: 'tanh(2*x)' }, 'Overdrive');
  // The ringing is lopsided, so the overdrive leaves an offset.
  const centred = graph.add(
    'resonant-filter',
    { in: driven, type: 'highpass', cutoff: 20, q: 0.5 },
    'Low cut',
  );
  return amplifier(graph, centred, loudness(graph, note, { attack: 2, sustain: 0.8, release: 45 }));
}

export const BASS = presetsOf('diagram', 'Bass', [
  {
    name: 'Sub bass',
    help: 'A sine, saturated just enough to be heard on small speakers. The wheel drives it harder.',
    build(graph) {
      const note = keyboard(graph, { voices: 1, glide: 25 });
      const amplitude = loudness(graph, note, { attack: 6, decay: 700, sustain: 0.75, release: 140 });
      const sine = graph.add('sine', { amplitude, frequency: note.pitch });
      const drive = wheel(graph, 0.3, 1);
      const warm = graph.add('waveshaper', { in: sine, formula: 'tanh(5*x)', drive }, 'Saturation');
      graph.add('output', { in: warm, level: -11.5 });
    },
  },
  {
    name: 'Acid bass',
    help: 'A squelching filter on a sawtooth. Overlap keys to slide, strike hard to accent, and open it with the wheel.',
    build(graph) {
      const note = keyboard(graph, { voices: 1, glide: 70 });
      graph.add('output', { in: acidVoice(graph, note, wheel(graph, 320, 2000)), level: -11.5 });
    },
  },
  {
    name: 'FM bass',
    help: 'A round bass with a slap at the start, from two modulators. The wheel adds growl.',
    build(graph) {
      const note = keyboard(graph, { voices: 1 });
      const { pitch } = note;
      const growl = { decay: 700, sustain: 0.4, offset: wheel(graph, 0, 130) };
      const body = sweep(graph, note, 190, growl, 'Growl');
      const snap = sweep(graph, note, 80, { decay: 180 }, 'Snap');
      const phase = [
        graph.add('sine', { amplitude: body, frequency: pitch, phase: 180 }, 'Body'),
        graph.add('sine', { amplitude: snap, frequency: harmonic(graph, pitch, 7) }, 'Slap'),
      ];
      const amplitude = loudness(graph, note, { attack: 2, decay: 1800, sustain: 0.55, release: 90 });
      graph.add('output', {
        in: graph.add('sine', { amplitude, frequency: pitch, phase }, 'Carrier'),
        level: -9.5,
      });
    },
  },
  {
    name: 'Wobble bass',
    help: "A filter that opens on every eighth note of the project's tempo. The wheel makes it ring.",
    build(graph) {
      const note = keyboard(graph, { voices: 1, glide: 45 });
      const detuned = graph.add('transpose', { in: note.pitch, semitones: 12.08 }, 'Octave up');
      const waves = [
        graph.add('square', { amplitude: 0.3, frequency: note.pitch }),
        graph.add('sawtooth', { amplitude: 0.25, frequency: detuned }),
      ];
      const wobble = { restart: note.gate, sync: '1/8', amount: 20, offset: 28, phase: -90 };
      const semitones = graph.add('lfo', wobble, 'Wobble');
      const cutoff = graph.add('transpose', { in: note.pitch, semitones }, 'Cutoff');
      const filter = graph.add('resonant-filter', { in: waves, cutoff, q: wheel(graph, 3, 10) }, 'Filter');
      const driven = graph.add('waveshaper', { in: filter, formula: 'tanh(2*x)' }, 'Overdrive');
      const level = loudness(graph, note, { sustain: 1, release: 90 });
      graph.add('output', { in: amplifier(graph, driven, level), level: -12.5 });
    },
  },
]);
