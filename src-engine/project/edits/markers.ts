import { InputError } from '#engine/errors.ts';
import { MAX_NAME_LENGTH } from '#engine/limits.ts';
import type { Frames } from '#engine/quantities.ts';
import { type Draft, endOf, type Marker, nextId } from '../document.ts';

function setMarkers(draft: Draft, markers: Marker[]): void {
  draft.markers = markers.sort((a, b) => a.start - b.start);
}

/** A cue in an audio file may have a longer name than a project can be read back with. */
export function addMarkers(draft: Draft, markers: readonly Omit<Marker, 'id'>[]): void {
  const added = markers.map(({ name, start, frames }) => ({
    id: nextId(draft, 'marker'),
    name: name.slice(0, MAX_NAME_LENGTH),
    start,
    frames,
  }));
  if (added.length > 0) setMarkers(draft, [...draft.markers, ...added]);
}

export function updateMarker(draft: Draft, markerId: string, changes: Partial<Omit<Marker, 'id'>>): void {
  if (!draft.markers.some(({ id }) => id === markerId))
    throw new InputError('That marker is no longer in the project');
  setMarkers(
    draft,
    draft.markers.map((marker) => (marker.id === markerId ? { ...marker, ...changes } : marker)),
  );
}

/** `move` must keep their order. */
export function retimeMarkers(markers: readonly Marker[], move: (frame: Frames) => Frames): Marker[] {
  return markers.map((marker) => ({
    ...marker,
    start: move(marker.start),
    frames: move(endOf(marker)) - move(marker.start),
  }));
}

export function removeMarkers(draft: Draft, markerIds: readonly string[]): void {
  const gone = new Set(markerIds);
  draft.markers = draft.markers.filter(({ id }) => !gone.has(id));
}
