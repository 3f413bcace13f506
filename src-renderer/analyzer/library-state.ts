import { useEffect, useState } from 'react';
import { create } from 'zustand';
import { messageOf } from '#engine/errors.ts';
import type { LibraryQuery, LibraryRow, TrackFindings } from '#main/api/library.ts';
import { call, useHost, useIsConnected } from '#renderer/app/host/client.ts';
import { showError } from '#renderer/app/messages.ts';

export type Filter = Omit<LibraryQuery, 'sort'>;

export const useFilter = create<Filter>(() => ({
  text: '',
  bpm: [null, null],
  integratedLufs: [null, null],
  duration: [null, null],
  key: null,
  mixesWith: null,
}));

/** `current` is the one that the details are of, and `index` the place where it was clicked. */
export const useChosen = create<{ ids: ReadonlySet<number>; current: number | null; index: number }>(() => ({
  ids: new Set(),
  current: null,
  index: -1,
}));

export const useCurrentTrack = create<{ row: LibraryRow; findings: TrackFindings } | null>(() => null);

export function currentQuery(): LibraryQuery {
  return { ...useFilter.getState(), sort: useHost.getState().settings.librarySort };
}

export function clearFilter(): void {
  useFilter.setState(useFilter.getInitialState());
}

export function chooseOnly(id: number, index: number): void {
  useChosen.setState({ ids: new Set([id]), current: id, index });
}

async function keepListedChosen(filter: Filter): Promise<void> {
  if (useChosen.getState().ids.size === 0) return;
  const listed = await call('libraryIds', { query: currentQuery() });
  if (filter !== useFilter.getState()) return;
  useChosen.setState(({ ids, current }) => {
    const kept = listed.filter((id) => ids.has(id));
    return { ids: new Set(kept), current: kept.find((id) => id === current) ?? kept.at(0) ?? null };
  });
}

/** Rows that a filter hides leave the selection, so that none is changed unseen. Returns the function that stops this. */
export function followFilter(): () => void {
  return useFilter.subscribe((filter) => void keepListedChosen(filter).catch(showError));
}

/** Keeps the current track's details fresh. Returns the function that stops this. */
export function followCurrentTrack(): () => void {
  let [asked, latest] = ['', 0];
  function refresh(): void {
    const [{ current: id }, { revision }] = [useChosen.getState(), useHost.getState().library];
    const wanted = `${id} ${revision}`;
    if (wanted === asked) return;
    asked = wanted;
    const turn = ++latest;
    if (id === null) useCurrentTrack.setState(null, true);
    else
      call('libraryTrack', { id }).then(
        (track) => turn === latest && useCurrentTrack.setState(track, true),
        showError,
      );
  }
  refresh();
  const subscriptions = [useChosen.subscribe(refresh), useHost.subscribe(refresh)];
  return () => subscriptions.forEach((unsubscribe) => unsubscribe());
}

export interface Page {
  start: number;
  rows: LibraryRow[];
  found: number;
  total: number;
  failure: string | null;
}

/** Null until the first has come. The last one stays until the next is there. */
export function usePage(start: number, count: number): Page | null {
  const [filter, isConnected] = [useFilter(), useIsConnected()];
  const sort = useHost(({ settings }) => settings.librarySort);
  const revision = useHost(({ library }) => library.revision);
  const [page, setPage] = useState<Page | null>(null);
  useEffect(() => {
    let isWanted = true;
    call('libraryRows', { query: { ...filter, sort }, start, count }).then(
      (result) => isWanted && setPage({ ...result, start, failure: null }),
      (error) => isWanted && setPage({ start, rows: [], found: 0, total: 0, failure: messageOf(error) }),
    );
    return () => void (isWanted = false);
  }, [filter, sort, start, count, revision, isConnected]);
  return page;
}
