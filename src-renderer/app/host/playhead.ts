import { create } from 'zustand';
import type { Seconds } from '#engine/quantities.ts';
import { isRecording, useHost } from './client.ts';
import { useTelemetry } from './telemetry.ts';

/** Reports come every 25 ms. When one is much later, the sound has stalled and so must the playhead. */
const MAX_EXTRAPOLATION: Seconds = 0.06;

/** What is audible, updated on every animation frame. It is null while the transport is stopped. */
export const usePlayhead = create<Seconds | null>(() => null);

let playingSinceMs = 0;
let frame = 0;

function audibleNow(): Seconds | null {
  const { mode, position, loop } = useHost.getState().transport;
  const report = useTelemetry.getState();
  if (mode === 'stopped') return null;
  if (mode === 'paused' || report.position === null || report.receivedMs < playingSinceMs) return position;
  const now = report.position + Math.min((performance.now() - report.receivedMs) / 1000, MAX_EXTRAPOLATION);
  return loop && !isRecording() && !useHost.getState().preview && report.position < loop.end
    ? Math.min(now, loop.end)
    : now;
}

function update(): void {
  cancelAnimationFrame(frame);
  usePlayhead.setState(audibleNow(), true);
  if (useHost.getState().transport.mode === 'playing') frame = requestAnimationFrame(update);
}

/** Returns the function that stops following. */
export function followTransport(): () => void {
  update();
  return useHost.subscribe(({ transport }, { transport: before }) => {
    if (transport.mode === before.mode && transport.position === before.position) return;
    playingSinceMs = performance.now();
    update();
  });
}
