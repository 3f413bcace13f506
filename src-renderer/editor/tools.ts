import { create } from 'zustand';
import { clamp } from '#engine/units/parameter.ts';

export type Tool = 'select' | 'envelope' | 'pencil';

/** `amplitudeZoom` is how many times larger than life waveforms are drawn. */
export const useTools = create<{ tool: Tool; amplitudeZoom: number }>(() => ({
  tool: 'select',
  amplitudeZoom: 1,
}));

const MAX_AMPLITUDE_ZOOM = 1024;

export function zoomAmplitude(factor: number): void {
  useTools.setState(({ amplitudeZoom }) => ({
    amplitudeZoom: clamp(amplitudeZoom * factor, 1, MAX_AMPLITUDE_ZOOM),
  }));
}
