import type { Feed, GraphBuilder, Outlet } from '#engine/graph/builder.ts';
import { INPUT_TYPE, OUTPUT_TYPE } from '#engine/graph/effect-graph.ts';
import type { FilterType } from '#engine/dsp/filter-shape.ts';
import type { Decibels, Hertz, Seconds } from '#engine/quantities.ts';
import type { Preset } from '../preset.ts';
import type { EFFECT_SOURCES } from './sources.ts';

/** The words in which effect presets are written. They suit a track whose peaks lie near -6 dB. */

export type Stage = (graph: GraphBuilder, input: Outlet[]) => Outlet[];

export function effect(type: string, values: Record<string, Feed> = {}, name = ''): Stage {
  return (graph, input) => [graph.add(type, { ...values, in: input }, name)];
}

export function series(...stages: Stage[]): Stage {
  return (graph, input) => stages.reduce((sound, stage) => stage(graph, sound), input);
}

export function parallel(...branches: Stage[]): Stage {
  return (graph, input) => branches.flatMap((branch) => branch(graph, input));
}

/** Branches beside the sound as it is, as on the sends of a desk. */
export function sends(...branches: Stage[]): Stage {
  return parallel(series(), ...branches);
}

export function level(gain: Decibels): Stage {
  return effect('volume', { gain });
}

export function highpass(frequency: Hertz): Stage {
  return effect('filter', { type: 'highpass', frequency }, 'High-pass');
}

export function lowpass(frequency: Hertz): Stage {
  return effect('filter', { type: 'lowpass', frequency }, 'Low-pass');
}

export type EqualizerBand = [type: FilterType, frequency: Hertz, gain?: Decibels, q?: number];

/** The bands keep their order, each in the place of the default one that is nearest to it. */
export function equalizer(...bands: EqualizerBand[]): Stage {
  const edges: Hertz[] = [0, 60, 170, 450, 1300, 3300, 7000, 14_000];
  let place = 0;
  const values = bands.flatMap(([type, frequency, gain = 0, q = type === 'peak' ? 1 : 0.71], index) => {
    const nearest = type === 'highpass' ? 1 : edges.findLastIndex((edge) => edge <= frequency) + 1;
    place = Math.min(Math.max(place + 1, nearest), edges.length - (bands.length - 1 - index));
    return Object.entries({ type, frequency, gain, q }).map(([key, value]) => [key + place, value] as const);
  });
  return effect('equalizer', Object.fromEntries(values));
}

export function compressor(
  threshold: Decibels,
  ratio: number,
  [attack, release]: [number, number],
  makeup: Decibels,
  more: Record<string, Feed> = {},
): Stage {
  return effect('compressor', { threshold, ratio, attack, release, makeup, ...more });
}

/** A reverb for a send: all wet, without its bass, and at a level. */
export function reverbSend(
  algorithm: string,
  decay: Seconds,
  predelay: number,
  gain: Decibels,
  damping = 0.4,
): Stage {
  return series(
    highpass(220),
    effect('reverb', { algorithm, decay, predelay, damping, mix: 1 }),
    level(gain),
  );
}

export function delaySend(values: Record<string, Feed>, gain: Decibels): Stage {
  return series(effect('delay', { damping: 0.5, ...values, mix: 1 }), highpass(300), level(gain));
}

export function presetsFor(
  category: (typeof EFFECT_SOURCES)[number],
  presets: [name: string, help: string, ...stages: Stage[]][],
): Preset[] {
  return presets.map(([name, help, ...stages]) => ({
    name,
    kind: 'effect',
    category,
    help,
    build: (graph) => graph.add(OUTPUT_TYPE, { in: series(...stages)(graph, [graph.add(INPUT_TYPE)]) }),
  }));
}
