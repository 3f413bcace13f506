import type { ReactNode } from 'react';
import { endOf, type Marker } from '#engine/project/document.ts';
import type { Hertz } from '#engine/quantities.ts';
import { useHost } from '#renderer/app/host/client.ts';
import { useRenamedMarkerId } from '../commands/marker-commands.ts';
import { TimeSpan } from '../TimeSpan.tsx';
import { useView, type View, xOf } from '../view.ts';
import { MarkerFlag } from './MarkerFlag.tsx';

/** Markers nearer to each other than this are shown as one, which bounds the number of elements. */
const MIN_SPACING = 4;
const MAX_LABEL_WIDTH = 220;

/** Each with the room that its name has before the next. */
function markersInView(
  markers: readonly Marker[],
  view: View,
  sampleRate: Hertz,
  renamedId: string | null,
): { marker: Marker; room: number }[] {
  const shown: { marker: Marker; x: number }[] = [];
  for (const marker of markers) {
    const x = xOf(view, marker.start / sampleRate);
    if (x > view.width) break;
    const isCrowded = x - (shown.at(-1)?.x ?? -Infinity) < MIN_SPACING;
    if (xOf(view, endOf(marker) / sampleRate) >= 0 && (!isCrowded || marker.id === renamedId))
      shown.push({ marker, x });
  }
  return shown.map(({ marker, x }, index) => ({
    marker,
    room: Math.min(MAX_LABEL_WIDTH, (shown.at(index + 1)?.x ?? Infinity) - Math.max(0, x) - 1),
  }));
}

export function MarkerStrip(): ReactNode {
  const view = useView();
  const renamedId = useRenamedMarkerId();
  const markers = useHost(({ project }) => project.markers);
  const sampleRate = useHost(({ project }) => project.sampleRate);
  return (
    <div className="marker-strip" role="group" aria-label="Markers">
      {markersInView(markers, view, sampleRate, renamedId).map(({ marker, room }) => (
        <MarkerFlag
          key={marker.id}
          marker={marker}
          sampleRate={sampleRate}
          room={Math.max(room, MIN_SPACING)}
        />
      ))}
    </div>
  );
}

/** The markers' edges, carried down through the tracks. */
export function MarkerLines(): ReactNode {
  const view = useView();
  const markers = useHost(({ project }) => project.markers);
  const sampleRate = useHost(({ project }) => project.sampleRate);
  return (
    <div className="marker-lines">
      {markersInView(markers, view, sampleRate, null).map(({ marker }) => (
        <TimeSpan
          key={marker.id}
          data-is-region={marker.frames > 0}
          start={marker.start / sampleRate}
          end={endOf(marker) / sampleRate}
        />
      ))}
    </div>
  );
}
