import { useEffect, useState } from 'react';
import { create } from 'zustand';
import type { Graph } from '#engine/graph/document.ts';
import { INPUT_TYPE, terminalOf } from '#engine/graph/effect-graph.ts';
import { PowerAverage } from '#engine/spectra/power-average.ts';
import type { Watch } from '#main/api/watch.ts';
import { send, useHost } from '#renderer/app/host/client.ts';
import { useTelemetryListener } from '#renderer/app/host/telemetry.ts';
import { LONGEST_TRACE } from './trace.ts';

/** What the engine is asked to send samples and levels of. */
export const useWatch = create<Watch>(() => ({
  graph: null,
  probe: null,
  panelUnitId: null,
  inputUnitId: null,
}));
useWatch.subscribe((watch) => send('watch', watch));

function useWatching(field: Exclude<keyof Watch, 'probe'>, value: string): void {
  useEffect(() => {
    useWatch.setState({ [field]: value });
    return () => useWatch.setState({ [field]: null });
  }, [field, value]);
}

export function useWatchedSynth(synth: string): void {
  useWatching('graph', synth);
}

export function useWatchedEffects(stripId: string, graph: Graph): void {
  useWatching('graph', stripId);
  useWatching('inputUnitId', terminalOf(graph, INPUT_TYPE).id);
}

export function useWatchedPanel(unitId: string): void {
  useWatching('panelUnitId', unitId);
}

export type Tap = 'scope' | 'probe' | 'panel';

const NO_SAMPLES = new Float32Array(0);

/** The bytes may lie at any offset of their message, so they are copied. */
function joined(before: Float32Array, bytes: Uint8Array, longest: number): Float32Array<ArrayBuffer> {
  const added = new Float32Array(bytes.slice().buffer);
  const kept = before.subarray(Math.max(0, before.length + added.length - longest));
  const samples = new Float32Array(kept.length + added.length);
  samples.set(kept);
  samples.set(added, kept.length);
  return samples;
}

/** The latest samples of a tap, with the newest last. There are none once the sound has stopped. */
export function useSampleHistory(tap: Tap): Float32Array {
  const [samples, setSamples] = useState(NO_SAMPLES);
  useTelemetryListener(({ watched }) => {
    const bytes = watched?.[tap];
    setSamples((before) =>
      bytes ? joined(before, bytes, LONGEST_TRACE * useHost.getState().project.sampleRate) : NO_SAMPLES,
    );
  });
  return samples;
}

const FFT_SIZE = 8192;
/** From one report to the next, which keeps a spectrum of music calm enough to read. */
const FALL_DB = 1.5;
const average = new PowerAverage('blackman-harris', FFT_SIZE);

/** Decibels for each bin up to half the rate. There are none once the sound has stopped. */
export function useSpectrum(tap: Tap): Float32Array {
  const [{ decibels }, setState] = useState({ samples: NO_SAMPLES, decibels: NO_SAMPLES });
  useTelemetryListener(({ watched }) => {
    const bytes = watched?.[tap];
    setState((before) => {
      if (!bytes)
        return before.samples === NO_SAMPLES ? before : { samples: NO_SAMPLES, decibels: NO_SAMPLES };
      const samples = joined(before.samples, bytes, FFT_SIZE);
      if (samples.length < FFT_SIZE) return { samples, decibels: NO_SAMPLES };
      const now = new Float32Array(FFT_SIZE / 2 + 1);
      average.add(samples.subarray(-FFT_SIZE));
      average.takeDecibels(now);
      return {
        samples,
        decibels: now.map((level, bin) => Math.max(level, (before.decibels[bin] ?? -Infinity) - FALL_DB)),
      };
    });
  });
  return decibels;
}
