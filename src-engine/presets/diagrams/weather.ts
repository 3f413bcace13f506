import type { Outlet } from '#engine/graph/builder.ts';
import { presetsOf } from '../preset.ts';

export const WEATHER = presetsOf('diagram', 'Weather', [
  {
    name: 'Wind',
    help: 'Noise through narrow filters. A gust makes it both louder and higher, on each side in its own time.',
    build(graph) {
      const side = (name: string, rate: number, hertz: number): Outlet => {
        const gust = graph.add('lfo', { shape: 'drift', rate, amount: 0.4, offset: 0.6 }, `${name} gusts`);
        const air = graph.add('noise', { amplitude: gust }, `${name} air`);
        const cutoff = graph.add('multiply', { a: gust, b: hertz }, `${name} pitch`);
        return graph.add('resonant-filter', { in: air, cutoff, q: 9 }, `${name} howl`);
      };
      const sides = graph.add('join-stereo', {
        left: side('Left', 0.55, 850),
        right: side('Right', 0.4, 1050),
      });
      graph.add('output', { in: sides, level: -4 });
    },
  },
  {
    name: 'Ocean',
    help: 'Waves of noise build, break and wash back, at different intervals on the two sides.',
    build(graph) {
      const side = (name: string, rate: number): Outlet => {
        const gate = graph.add('lfo', { shape: 'square', rate }, `${name} tide`);
        const shape = { gate, curve: 'linear', attack: 2000, decay: 1500, sustain: 0.45, release: 3200 };
        const wave = graph.add('envelope', { ...shape, amount: 0.75, offset: 0.25 }, `${name} wave`);
        const water = graph.add('noise', { colour: 'pink', amplitude: wave }, `${name} water`);
        const cutoff = graph.add('waveshaper', { in: wave, formula: '300 + 6500*x^2' }, `${name} foam`);
        const surf = graph.add('resonant-filter', { in: water, cutoff, q: 0.6 }, `${name} surf`);
        return graph.add(
          'resonant-filter',
          { in: surf, type: 'highpass', cutoff: 50, q: 0.7 },
          `${name} low cut`,
        );
      };
      const sides = graph.add('join-stereo', { left: side('Left', 0.13), right: side('Right', 0.11) });
      graph.add('output', { in: sides, level: -2 });
    },
  },
]);
