import { useEffect, useState } from 'react';
import { create } from 'zustand';
import type { SynthName, Watch } from '#main/api/synths.ts';
import { send, useHost } from '#renderer/app/host/client.ts';
import { useTelemetryListener } from '#renderer/app/host/telemetry.ts';
import { LONGEST_TRACE } from './trace.ts';

/** What the engine is asked to send samples of. */
export const useWatch = create<Watch>(() => ({ synth: null, probe: null }));
useWatch.subscribe((watch) => send('watchSynth', watch));

export function useWatchedSynth(synth: SynthName): void {
  useEffect(() => {
    useWatch.setState({ synth });
    return () => useWatch.setState({ synth: null });
  }, [synth]);
}

const NO_SAMPLES = new Float32Array(0);

/** The latest samples of a tap, with the newest last. There are none once the sound has stopped. */
export function useSampleHistory(tap: 'scope' | 'probe'): { samples: Float32Array } {
  const [samples, setSamples] = useState(NO_SAMPLES);
  useTelemetryListener(({ synths }) => {
    const bytes = synths[tap];
    const { synth } = useWatch.getState();
    if (!synth || !synths.running[synth]) return setSamples(NO_SAMPLES);
    if (!bytes) return;
    // The bytes may lie at any offset of their message, so they are copied.
    const added = new Float32Array(bytes.slice().buffer);
    const longest = LONGEST_TRACE * useHost.getState().project.sampleRate;
    setSamples((before) => {
      const kept = before.subarray(Math.max(0, before.length + added.length - longest));
      const joined = new Float32Array(kept.length + added.length);
      joined.set(kept);
      joined.set(added, kept.length);
      return joined;
    });
  });
  return { samples };
}
