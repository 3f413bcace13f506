import type { Graph, GraphUnit } from '#engine/graph/document.ts';
import { soleEffect } from '#engine/graph/effect-graph.ts';
import type { Seconds } from '#engine/quantities.ts';
import { metronome } from '#engine/units/generators/metronome.ts';
import { defaultValues } from '#engine/units/values.ts';
import type { Tempo } from './document.ts';

/** The metronome of the top bar is the unit of that name, and these are its values. */
export type ClickValues = GraphUnit['values'];

export function withClickDefaults(values: ClickValues): ClickValues {
  return { ...defaultValues(metronome.parameters), follow: true, ...values };
}

export function clickGraph(values: ClickValues): Graph {
  return soleEffect(metronome.id, withClickDefaults(values));
}

/** `beatsPerBar` and `bar` are those that it has when it runs free. */
export function clickSettings(values: ClickValues): { follows: boolean; beatsPerBar: number; bar: Seconds } {
  const { follow, beats, bpm, note } = withClickDefaults(values) as {
    follow: boolean;
    beats: number;
    bpm: number;
    note: string;
  };
  const beatsPerBar = Math.round(beats);
  return { follows: follow, beatsPerBar, bar: (beatsPerBar * 60 * 4) / (bpm * Number(note)) };
}

export function barOfClicks(values: ClickValues, { bpm, beatsPerBar }: Tempo): Seconds {
  const { follows, bar } = clickSettings(values);
  return follows ? (beatsPerBar * 60) / bpm : bar;
}

const LONGEST_TAP: Seconds = 3.2;
const TAPS_KEPT = 12;

/** Keeps the taps that belong to one run: a pause or a clear change of pace begins a new one. */
export function withTap(taps: readonly Seconds[], time: Seconds): Seconds[] {
  const gap = time - (taps.at(-1) ?? -Infinity);
  if (gap > LONGEST_TAP) return [time];
  const bpm = tempoOfTaps(taps);
  const isAtPace = bpm === null || Math.abs(Math.log2((gap * bpm) / 60)) < 0.4;
  return [...taps.slice(isAtPace ? 1 - TAPS_KEPT : -1), time];
}

/** From the straight line that fits them best, so that no one tap counts for much. */
export function tempoOfTaps(taps: readonly Seconds[]): number | null {
  if (taps.length < 2) return null;
  const middle = (taps.length - 1) / 2;
  const spread = taps.reduce((sum, _, index) => sum + (index - middle) ** 2, 0);
  return (60 * spread) / taps.reduce((sum, time, index) => sum + (index - middle) * (time - taps[0]), 0);
}
