import { Pencil, Trash2 } from 'lucide-react';
import type { KeyboardEvent, PointerEvent, ReactNode } from 'react';
import { MAX_NAME_LENGTH } from '#engine/limits.ts';
import { endOf, type Marker } from '#engine/project/document.ts';
import type { Hertz } from '#engine/quantities.ts';
import { seekTo } from '#renderer/app/commands/transport-commands.ts';
import { WithContextMenu } from '#renderer/app/commands/WithContextMenu.tsx';
import { edit, useHost } from '#renderer/app/host/client.ts';
import { DraftInput } from '#renderer/controls/DraftInput.tsx';
import { useRenamedMarkerId } from '../commands/marker-commands.ts';
import { liveEdits } from '../edit-selection.ts';
import { startSnapping } from '../gestures/snap.ts';
import { startTimeDrag, timeUnder } from '../gestures/time-drag.ts';
import { frameAt, hasSelectedTracks, selectTimes, selectTracks } from '../selection.ts';
import { TimeSpan } from '../TimeSpan.tsx';

interface Props {
  marker: Marker;
  sampleRate: Hertz;
  /** The width that its name may take. */
  room: number;
}

export function MarkerFlag({ marker, sampleRate, room }: Props): ReactNode {
  const isRenaming = useRenamedMarkerId((id) => id === marker.id);
  const [start, end] = [marker.start / sampleRate, endOf(marker) / sampleRate];
  const markerId = marker.id;
  const rename = (): void => useRenamedMarkerId.setState(markerId, true);
  const remove = (): void => edit({ type: 'removeMarkers', markerIds: [markerId] });

  function select(): void {
    if (end === start) return seekTo(start);
    selectTimes(start, end);
    if (!hasSelectedTracks()) selectTracks(useHost.getState().project.tracks);
  }

  function startDragging(press: PointerEvent, edge: 'start' | 'end'): void {
    if (press.button !== 0) return;
    const [send, snap] = [liveEdits(), startSnapping([markerId])];
    const grip = { start, end }[edge] - timeUnder(press);
    startTimeDrag(press, {
      onMove(time, event) {
        const frame = Math.max(0, frameAt(time + grip + snap([time + grip], event)));
        send({
          type: 'setMarker',
          markerId,
          changes: edge === 'start' ? { start: frame } : { frames: Math.max(0, frame - marker.start) },
        });
      },
      onEnd: (hasMoved) => hasMoved || select(),
    });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const action = { Enter: select, F2: rename, Delete: remove }[event.key];
    if (action) event.preventDefault();
    action?.();
  }

  return (
    <TimeSpan className="marker" start={start} end={end}>
      {isRenaming ? (
        <span onBlur={() => useRenamedMarkerId.setState(null, true)}>
          <DraftInput
            ref={(input) => input?.focus({ preventScroll: true })}
            className="marker-name"
            aria-label="Marker name"
            maxLength={MAX_NAME_LENGTH}
            value={marker.name}
            onCommit={(name) => edit({ type: 'setMarker', markerId, changes: { name } })}
          />
        </span>
      ) : (
        <WithContextMenu
          groups={[
            [
              { label: 'Rename', icon: Pencil, run: () => setTimeout(rename) },
              { label: 'Remove', icon: Trash2, run: remove },
            ],
          ]}
        >
          <button
            type="button"
            className="marker-name ellipsis"
            style={{ maxWidth: room }}
            title={marker.name}
            aria-label={`Marker ${marker.name}`}
            // A click must not take the keyboard, or Delete would remove the marker and not the audio it selected.
            onMouseDown={(event) => event.preventDefault()}
            onPointerDown={(press) => startDragging(press, 'start')}
            onDoubleClick={rename}
            onKeyDown={onKeyDown}
          >
            {marker.name}
          </button>
        </WithContextMenu>
      )}
      {end > start && <div className="marker-end" onPointerDown={(press) => startDragging(press, 'end')} />}
    </TimeSpan>
  );
}
