import { useEffect, useEffectEvent } from 'react';
import { create } from 'zustand';
import type { Telemetry } from '#main/api/state.ts';

export interface TimedTelemetry extends Telemetry {
  receivedMs: number;
}

export const useTelemetry = create<TimedTelemetry>(() => ({
  position: null,
  levels: [],
  loudness: null,
  inputLevels: [],
  trackPeaks: {},
  synths: {},
  watched: null,
  beat: null,
  load: 0,
  latency: 0,
  receivedMs: 0,
}));

export function receiveTelemetry(telemetry: Telemetry): void {
  useTelemetry.setState({ ...telemetry, receivedMs: performance.now() }, true);
}

/** Hears every report without rendering, for displays that draw themselves. */
export function useTelemetryListener(listener: (telemetry: TimedTelemetry) => void): void {
  const onTelemetry = useEffectEvent(listener);
  useEffect(() => useTelemetry.subscribe((telemetry) => onTelemetry(telemetry)), []);
}
