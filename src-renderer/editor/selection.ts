import { create } from 'zustand';
import { MAX_DURATION } from '#engine/limits.ts';
import type { Span, Track } from '#engine/project/document.ts';
import type { Frames, Seconds } from '#engine/quantities.ts';
import { clamp } from '#engine/units/parameter.ts';
import type { TimeRange } from '#main/api/state.ts';
import { useHost } from '#renderer/app/host/client.ts';

/** A stretch of time on some tracks. With `start` equal to `end` it is the cursor. */
export interface Selection extends TimeRange {
  trackIds: string[];
}

export const useSelection = create<Selection>(() => ({ start: 0, end: 0, trackIds: [] }));

function onFrame(time: Seconds): Seconds {
  const { sampleRate } = useHost.getState().project;
  return Math.round(clamp(time, 0, MAX_DURATION) * sampleRate) / sampleRate;
}

/** The two times may come in either order. */
export function selectTimes(one: Seconds, other: Seconds): void {
  useSelection.setState({ start: onFrame(Math.min(one, other)), end: onFrame(Math.max(one, other)) });
}

export function placeCursor(time: Seconds): void {
  selectTimes(time, time);
}

export function selectTracks(tracks: readonly Pick<Track, 'id'>[]): void {
  const trackIds = tracks.map(({ id }) => id);
  if (trackIds.join() !== useSelection.getState().trackIds.join()) useSelection.setState({ trackIds });
}

export function selectedRange(): TimeRange | null {
  const { start, end } = useSelection.getState();
  return end > start ? { start, end } : null;
}

/** From top to bottom. */
export function selectedTracks(): Track[] {
  const { trackIds } = useSelection.getState();
  return useHost.getState().project.tracks.filter(({ id }) => trackIds.includes(id));
}

export function frameAt(time: Seconds): Frames {
  return Math.round(time * useHost.getState().project.sampleRate);
}

export function spanOfSelection({ start, end, trackIds }: Selection = useSelection.getState()): Span {
  return { start: frameAt(start), end: frameAt(end), trackIds };
}

/** Takes the reply to a command, which may be null for "no change". */
export function selectSpan(span: Span | null): void {
  const { sampleRate } = useHost.getState().project;
  if (span)
    useSelection.setState({
      start: span.start / sampleRate,
      end: span.end / sampleRate,
      trackIds: [...span.trackIds],
    });
}

/** Selects what the host replies, unless the user has chosen other times while it worked. */
export async function selectReply(reply: Promise<Span | null>): Promise<void> {
  const asked = useSelection.getState();
  const span = await reply;
  const { start, end } = useSelection.getState();
  if (start === asked.start && end === asked.end) selectSpan(span);
}

export function hasSelectedTracks(): boolean {
  return useSelection.getState().trackIds.length > 0;
}

export function hasSelectedAudio(): boolean {
  return hasSelectedTracks() && selectedRange() !== null;
}

/** The two newest, oldest first: what an operation's other audio is taken from. */
export const useStoredSelections = create<Selection[]>(() => []);

/**
 * Undo and redo bring back the selection that a step was left with, and tracks leave the selection as
 * they leave the project. Returns the function that stops both.
 */
export function keepSelectionValid(): () => void {
  let leftWith = new Map<number, Selection>();
  return useHost.subscribe(({ history, project }, before) => {
    const [step, stepBefore] = [history, before.history].map(({ steps, position }) => steps[position].id);
    if (history.steps.length === 1) {
      leftWith = new Map();
    } else if (step !== stepBefore) {
      leftWith.set(stepBefore, useSelection.getState());
      useSelection.setState(leftWith.get(step) ?? {});
    }
    if (project.tracks !== before.project.tracks) selectTracks(selectedTracks());
  });
}
