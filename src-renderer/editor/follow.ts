import { useHost } from '#renderer/app/host/client.ts';
import { usePlayhead } from '#renderer/app/host/playhead.ts';
import { extentOf, isInView, showEverything, spanOf, useView } from './view.ts';

/** How far into the new page the playhead lands, as a share of the width. */
const PAGE_LEAD = 0.02;

/** Turns the page when the playhead leaves it. Someone who has scrolled away is left there. */
export function followPlayhead(): () => void {
  return usePlayhead.subscribe((now, before) => {
    if (now === null || isInView(now) || (before !== null && !isInView(before))) return;
    useView.setState((view) => ({ start: Math.max(0, now - PAGE_LEAD * spanOf(view)) }));
  });
}

/** Shows the whole project when an import begins, and again when it ends unless the view has been moved. */
export function followImports(): () => void {
  let fitted = useView.getState();
  return useHost.subscribe((now, before) => {
    if (now.arrivals === before.arrivals) return;
    const hasBegun = now.arrivals.some(({ jobId }) => before.arrivals.every((old) => old.jobId !== jobId));
    if (!hasBegun && (useView.getState() !== fitted || extentOf(now) === extentOf(before))) return;
    showEverything();
    fitted = useView.getState();
  });
}
