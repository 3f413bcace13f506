import { InputError } from '#engine/errors.ts';
import { type Draft, type Marker, nextId } from '../document.ts';

function setMarkers(draft: Draft, markers: Marker[]): void {
  draft.markers = markers.sort((a, b) => a.start - b.start);
}

export function addMarkers(draft: Draft, markers: readonly Omit<Marker, 'id'>[]): void {
  const added = markers.map(({ name, start, frames }) => ({
    id: nextId(draft, 'marker'),
    name,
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

export function removeMarkers(draft: Draft, markerIds: readonly string[]): void {
  const gone = new Set(markerIds);
  draft.markers = draft.markers.filter(({ id }) => !gone.has(id));
}
