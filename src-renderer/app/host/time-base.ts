import { useShallow } from 'zustand/shallow';
import type { HostState } from '#main/api/state.ts';
import type { TimeBase } from '../positions.ts';
import { useHost } from './client.ts';

export function timeBaseOf({ project: { sampleRate, tempo }, settings }: HostState): TimeBase {
  return { format: settings.timeFormat, sampleRate, tempo };
}

export function useTimeBase(): TimeBase {
  return useHost(useShallow(timeBaseOf));
}
