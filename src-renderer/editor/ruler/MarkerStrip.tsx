import type { ReactNode } from 'react';
import { endOf, type Marker } from '#engine/project/document.ts';
import type { Hertz } from '#engine/quantities.ts';
import { seekTo } from '#renderer/app/commands/transport-commands.ts';
import { useHost } from '#renderer/app/host/client.ts';
import { selectTimes } from '../selection.ts';
import { TimeSpan } from '../TimeSpan.tsx';
import { useView, type View, xOf } from '../view.ts';

/** Markers nearer to each other than this are shown as one, which bounds the number of elements. */
const MIN_SPACING = 4;
const MAX_LABEL_WIDTH = 220;

/** Each with the room that its name has before the next. */
function markersInView(markers: Marker[], view: View, sampleRate: Hertz): { marker: Marker; room: number }[] {
  const shown: { marker: Marker; x: number }[] = [];
  for (const marker of markers) {
    const x = xOf(view, marker.start / sampleRate);
    if (x > view.width) break;
    const isCrowded = x - (shown.at(-1)?.x ?? -Infinity) < MIN_SPACING;
    if (xOf(view, endOf(marker) / sampleRate) >= 0 && !isCrowded) shown.push({ marker, x });
  }
  return shown.map(({ marker, x }, index) => ({
    marker,
    room: Math.min(MAX_LABEL_WIDTH, (shown.at(index + 1)?.x ?? Infinity) - Math.max(0, x) - 1),
  }));
}

export function MarkerStrip(): ReactNode {
  const view = useView();
  const markers = useHost(({ project }) => project.markers);
  const sampleRate = useHost(({ project }) => project.sampleRate);
  return (
    <div className="marker-strip" role="group" aria-label="Markers">
      {markersInView(markers, view, sampleRate).map(({ marker, room }) => {
        const [start, end] = [marker.start / sampleRate, endOf(marker) / sampleRate];
        return (
          <TimeSpan key={marker.id} className="marker" start={start} end={end}>
            <button
              type="button"
              className="marker-name ellipsis"
              style={{ maxWidth: Math.max(room, MIN_SPACING) }}
              title={marker.name}
              aria-label={`Marker ${marker.name}`}
              onClick={() => (end > start ? selectTimes(start, end) : seekTo(start))}
            >
              {marker.name}
            </button>
          </TimeSpan>
        );
      })}
    </div>
  );
}
