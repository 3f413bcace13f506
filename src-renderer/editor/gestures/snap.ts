import { endOf } from '#engine/project/document.ts';
import type { Seconds } from '#engine/quantities.ts';
import { call, useHost } from '#renderer/app/host/client.ts';
import { beatLength } from '#renderer/app/positions.ts';
import { gridBeats } from '../ruler/ticks.ts';
import { frameAt, selectTimes, useSelection } from '../selection.ts';
import { useView } from '../view.ts';

const REACH_PIXELS = 7;

/** How far the nearest of some times has to move to land on something. Alt holds snapping off. */
export type Snap = (times: Seconds[], event: { altKey: boolean }) => Seconds;

/** Takes its targets now, so that what is dragged does not snap to itself. */
export function startSnapping(ignoredIds: readonly string[] = []): Snap {
  const { project, settings } = useHost.getState();
  const { snapsTo } = settings;
  const ignored = new Set(ignoredIds);
  const placed = [
    ...(snapsTo.includes('clipEdges') ? project.tracks.flatMap(({ clips }) => clips) : []),
    ...(snapsTo.includes('markers') ? project.markers : []),
  ];
  const targets = placed
    .filter(({ id }) => !ignored.has(id))
    .flatMap((each) => [each.start, endOf(each)].map((frame) => frame / project.sampleRate));

  return (times, { altKey }) => {
    if (altKey) return 0;
    const view = useView.getState();
    let best = Infinity;
    for (const time of times)
      for (const target of targets) if (Math.abs(target - time) < Math.abs(best)) best = target - time;
    if (Math.abs(best) * view.pixelsPerSecond <= REACH_PIXELS) return best;
    if (!snapsTo.includes('beats')) return 0;
    const grid = gridBeats(view, project.tempo) * beatLength(project.tempo);
    return Math.round(times[0] / grid) * grid - times[0];
  };
}

export async function zeroCrossingNear(time: Seconds, trackIds: readonly string[]): Promise<Seconds> {
  return (
    (await call('zeroCrossing', { trackIds, near: frameAt(time) })) / useHost.getState().project.sampleRate
  );
}

export async function snapSelectionToZeroCrossings(): Promise<void> {
  const selection = useSelection.getState();
  const [start, end] = await Promise.all(
    [selection.start, selection.end].map((time) => zeroCrossingNear(time, selection.trackIds)),
  );
  if (useSelection.getState() === selection) selectTimes(start, end);
}
