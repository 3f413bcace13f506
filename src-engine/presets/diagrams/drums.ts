import type { GraphBuilder, Outlet } from '#engine/graph/builder.ts';
import { presetsOf } from '../preset.ts';
import { amplifier, pattern, type Played, strike } from './parts.ts';

/** The skin restarts, so that every beat begins at the same phase. */
export function kick(graph: GraphBuilder, { gate, velocity }: Played): Outlet {
  const frequency = strike(graph, { gate, attack: 0, decay: 150, amount: 150, offset: 48 }, 'Pitch drop');
  const shape = { gate, amount: velocity, attack: 0.5, decay: 30, sustain: 0.9, release: 400, hold: 25 };
  return graph.add(
    'sine',
    { restart: gate, frequency, amplitude: strike(graph, shape, 'Thump') },
    'Kick skin',
  );
}

export function snare(graph: GraphBuilder, { gate, velocity }: Played): Outlet[] {
  const knock = strike(graph, { gate, amount: velocity, peak: 0.6, decay: 190 }, 'Knock');
  const rattle = strike(graph, { gate, amount: velocity, peak: 0.8, decay: 320 }, 'Rattle');
  const wires = graph.add('noise', { amplitude: rattle }, 'Wires');
  return [
    graph.add('sine', { amplitude: knock, frequency: 185 }, 'Snare skin'),
    graph.add('resonant-filter', { in: wires, type: 'bandpass', cutoff: 4000, q: 0.5 }, 'Wire tone'),
  ];
}

export const DRUMS = presetsOf('diagram', 'Drums', [
  {
    name: 'Kick drum',
    help: 'A sine whose pitch drops fast, saturated for punch, on every beat.',
    build(graph) {
      const skin = kick(graph, pattern(graph, [1, 0.8, 0.9, 0.8], { division: '1/4' }, 'Beats'));
      graph.add('output', {
        in: graph.add('waveshaper', { in: skin, formula: 'tanh(1.6*x)' }, 'Punch'),
        level: -6.5,
      });
    },
  },
  {
    name: 'Snare drum',
    help: 'A short tone for the skin and filtered noise for the wires, with ghost notes between the accents.',
    build(graph) {
      const hits = pattern(graph, [1, 0, 0, 0.3, 0.9, 0, 0.3, 0.45], { division: '1/8' }, 'Hits');
      graph.add('output', { in: snare(graph, hits), level: -5 });
    },
  },
  {
    name: 'Hi-hat',
    help: 'Square waves at unrelated pitches ring-modulate into metal. Strong steps ring longer, as an open hat does.',
    build(graph) {
      const { gate, velocity } = pattern(
        graph,
        [0.7, 0.45, 0.6, 0.45, 0.7, 0.45, 1, 0],
        { division: '1/8' },
        'Hits',
      );
      const plates = (pitches: number[]): Outlet[] =>
        pitches.map((frequency) => graph.add('square', { amplitude: 0.7, frequency }, `${frequency} Hz`));
      const metal = graph.add('multiply', { a: plates([317, 821]), b: plates([563, 1187]) }, 'Clash');
      const sizzle = graph.add('noise', { amplitude: 0.3 }, 'Sizzle');
      const bright = { in: [metal, sizzle], type: 'highpass', cutoff: 7500, q: 1.2 };
      const decay = graph.add('waveshaper', { in: velocity, formula: '90 + 600*x^8' }, 'Openness');
      const level = strike(graph, { gate, amount: velocity, attack: 0.5, decay }, 'Tick');
      graph.add('output', {
        in: amplifier(graph, graph.add('resonant-filter', bright, 'Filter'), level),
        level: -8,
      });
    },
  },
  {
    name: 'Hand clap',
    help: 'Three bursts of noise, 11 ms apart, and the tail of a room.',
    build(graph) {
      const { gate, velocity } = pattern(graph, [1, 0, 0.9, 0.6], { division: '1/4' }, 'Claps');
      const span = strike(
        graph,
        { gate, attack: 0, decay: 0, sustain: 1, hold: 33, amount: 0.5 },
        'Burst span',
      );
      const bursts = graph.add(
        'lfo',
        { restart: gate, shape: 'fall', rate: 90, amount: span, offset: span },
        'Bursts',
      );
      const room = strike(graph, { gate, attack: 33, peak: 0.5, decay: 380 }, 'Room');
      const noise = graph.add('noise', { amplitude: amplifier(graph, [bursts, room], velocity, 'Strength') });
      const hands = graph.add(
        'resonant-filter',
        { in: noise, type: 'bandpass', cutoff: 1250, q: 1.4 },
        'Palms',
      );
      graph.add('output', { in: hands, level: 3 });
    },
  },
]);
