import { create } from 'zustand';
import { durationOf } from '#engine/project/document.ts';
import type { Seconds } from '#engine/quantities.ts';
import { clamp } from '#engine/units/parameter.ts';
import type { HostState, TimeRange } from '#main/api/state.ts';
import { useHost } from '#renderer/app/host/client.ts';

/** The part of the timeline that the lanes show. Lengths are in CSS pixels. */
export interface View {
  start: Seconds;
  pixelsPerSecond: number;
  width: number;
}

export const NORMAL_PIXELS_PER_SECOND = 100;
const MAX_PIXELS_PER_FRAME = 64;
/** What an empty project shows, and the least that zooming out can. */
const EMPTY_SPAN: Seconds = 60;
/** The share of the width that is left free after what is fitted. */
const FIT_MARGIN = 0.02;

export const useView = create<View>(() => ({
  start: 0,
  pixelsPerSecond: NORMAL_PIXELS_PER_SECOND,
  width: 0,
}));

export function xOf({ start, pixelsPerSecond }: View, time: Seconds): number {
  return (time - start) * pixelsPerSecond;
}

export function timeAt({ start, pixelsPerSecond }: View, x: number): Seconds {
  return start + x / pixelsPerSecond;
}

export function spanOf({ width, pixelsPerSecond }: View): Seconds {
  return width / pixelsPerSecond;
}

/** Where the audio ends, counting what is still arriving. */
export function extentOf({ project, arrivals, take }: HostState): Seconds {
  const ends = arrivals.map(
    ({ frames, expectedFrames, sampleRate }) => Math.max(frames, expectedFrames) / sampleRate,
  );
  return Math.max(durationOf(project), take ? take.at + take.frames / take.sampleRate : 0, ...ends);
}

function allowedZoom(pixelsPerSecond: number): number {
  const state = useHost.getState();
  const least = useView.getState().width / Math.max(2 * extentOf(state), EMPTY_SPAN);
  return clamp(pixelsPerSecond, least, MAX_PIXELS_PER_FRAME * state.project.sampleRate);
}

export function scrollTo(start: Seconds): void {
  const furthest = Math.max(extentOf(useHost.getState()), useView.getState().start);
  useView.setState({ start: clamp(start, 0, furthest) });
}

export function scrollBy(pixels: number): void {
  scrollTo(timeAt(useView.getState(), pixels));
}

/** The time at `x` stays there, unless that would show time before zero. */
export function zoomAt(x: number, factor: number): void {
  const view = useView.getState();
  const pixelsPerSecond = allowedZoom(view.pixelsPerSecond * factor);
  useView.setState({ pixelsPerSecond, start: Math.max(0, timeAt(view, x) - x / pixelsPerSecond) });
}

export function showRange({ start, end }: TimeRange): void {
  const { width } = useView.getState();
  if (width === 0) return;
  const pixelsPerSecond = allowedZoom((width * (1 - FIT_MARGIN)) / (end - start));
  const spare = width / pixelsPerSecond - (end - start);
  useView.setState({ pixelsPerSecond, start: Math.max(0, start - spare / 2) });
}

export function showEverything(): void {
  showRange({ start: 0, end: extentOf(useHost.getState()) || EMPTY_SPAN });
  useView.setState({ start: 0 });
}

export function isInView(time: Seconds): boolean {
  const view = useView.getState();
  return time >= view.start && xOf(view, time) < view.width;
}

/** Scrolls only if the time is out of sight. */
export function reveal(time: Seconds): void {
  if (!isInView(time)) useView.setState((view) => ({ start: Math.max(0, time - spanOf(view) / 2) }));
}
