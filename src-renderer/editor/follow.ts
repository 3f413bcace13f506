import { holdsNotes } from '#engine/project/midi-clips.ts';
import type { HostState } from '#main/api/state.ts';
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

/** A MIDI file or the demo comes in at once, with no arrival. */
function hasImportedSong({ history, project: { tracks } }: HostState, before: HostState): boolean {
  const { id, label } = history.steps[history.position];
  return (
    tracks.length > before.project.tracks.length &&
    holdsNotes(tracks.at(-1)!) &&
    (label.startsWith('Import ') || label === 'Demo project') &&
    before.history.steps.every((step) => step.id !== id)
  );
}

/** Shows the whole project when an import begins, and again when it ends unless the view has been moved. */
export function followImports(): () => void {
  let fitted = useView.getState();
  return useHost.subscribe((now, before) => {
    if (hasImportedSong(now, before)) return showEverything();
    if (now.arrivals === before.arrivals) return;
    const hasBegun = now.arrivals.some(({ jobId }) => before.arrivals.every((old) => old.jobId !== jobId));
    if (!hasBegun && (useView.getState() !== fitted || extentOf(now) === extentOf(before))) return;
    showEverything();
    fitted = useView.getState();
  });
}

/** A track that an edit adds is brought into sight. Imports leave the list where it is. */
export function followNewTracks(): () => void {
  return useHost.subscribe(({ project: { tracks }, document }, before) => {
    const isEdit = before.arrivals.length === 0 && document.sourceFolder === before.document.sourceFolder;
    if (!isEdit || tracks.length <= before.project.tracks.length) return;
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
    jobs.some(({ label }) => label === 'Drawing waveforms');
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
