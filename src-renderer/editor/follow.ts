import type { HostState, PeaksJobLabel } from '#main/api/state.ts';
import { useHost, useIsConnected } from '#renderer/app/host/client.ts';
import { usePlayhead } from '#renderer/app/host/playhead.ts';
import { useSelection, useStoredSelections } from './selection.ts';
import { revealTrack } from './tracks/track-layout.ts';
import { extentOf, isInView, showEverything, spanOf, useView } from './view.ts';
import { forgetTiles } from './waveform/tile-store.ts';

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

function isNewStep({ history }: HostState, before: HostState): boolean {
  const { id } = history.steps[history.position];
  return before.history.steps.every((step) => step.id !== id);
}

/**
 * A track that an edit adds is brought into sight, and if it makes the project longer, all of that is shown.
 * Imported audio leaves the list where it is, and a take or an undo leaves the zoom.
 */
export function followNewTracks(): () => void {
  return useHost.subscribe((now, before) => {
    const { tracks } = now.project;
    const isEdit = before.arrivals.length === 0 && now.document.sourceFolder === before.document.sourceFolder;
    if (!isEdit || tracks.length <= before.project.tracks.length) return;
    if (!before.take && extentOf(now) > extentOf(before) && isNewStep(now, before)) showEverything();
    const known = new Set(before.project.tracks.map(({ id }) => id));
    requestAnimationFrame(() => revealTrack(tracks.findIndex(({ id }) => !known.has(id))));
  });
}

/** A project that has just been opened is shown whole, with nothing selected. */
export function followOpening(): () => void {
  return useHost.subscribe(({ document, history }, before) => {
    // Saving under a new name moves the folder too, and keeps the history.
    if (document.sourceFolder === before.document.sourceFolder || history.steps === before.history.steps)
      return;
    useSelection.setState(useSelection.getInitialState());
    useStoredSelections.setState([], true);
    showEverything();
  });
}

/** Tiles are read again when a host, a project's folder or its rebuilt peaks may have brought what was missing. */
export function followSources(): () => void {
  const isRebuilding = ({ jobs }: HostState): boolean =>
    jobs.some(({ label }) => label === ('Drawing waveforms' satisfies PeaksJobLabel));
  const subscriptions = [
    useIsConnected.subscribe(forgetTiles),
    useHost.subscribe((now, before) => {
      if (
        now.document.sourceFolder !== before.document.sourceFolder ||
        (isRebuilding(before) && !isRebuilding(now))
      )
        forgetTiles();
    }),
  ];
  return () => subscriptions.forEach((unsubscribe) => unsubscribe());
}
