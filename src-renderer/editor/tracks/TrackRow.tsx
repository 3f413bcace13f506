import { memo, type PointerEvent, type ReactNode } from 'react';
import { type Track, usualHeight } from '#engine/project/document.ts';
import { LaneRows } from '#renderer/automation/LaneRows.tsx';
import { startDrag } from '#renderer/controls/drag.ts';
import { useRack } from '#renderer/effects/strips.ts';
import { isInstrumentTrack } from '#renderer/notes/note-commands.ts';
import { changeTrack, resizeTrack } from '../commands/track-commands.ts';
import { useSelection } from '../selection.ts';
import { LaneScale } from '../waveform/LaneScale.tsx';
import { Lane } from './Lane.tsx';
import { tinted } from './tint.ts';
import { fullHeightOf } from './track-layout.ts';
import { TrackHeader } from './TrackHeader.tsx';

function startResizing(press: PointerEvent, track: Track): void {
  if (press.button === 0)
    startDrag(
      press,
      { onMove: ({ clientY }) => resizeTrack(track, track.height + clientY - press.clientY) },
      0,
    );
}

interface Props {
  track: Track;
  isAudible: boolean;
  /** A row that is scrolled out of sight only keeps its place. */
  isInSight: boolean;
}

export const TrackRow = memo(function TrackRow({ track, isAudible, isInSight }: Props): ReactNode {
  const isSelected = useSelection(({ trackIds }) => trackIds.includes(track.id));
  return (
    <div style={{ height: fullHeightOf(track) }}>
      <section
        className="track"
        style={{ height: track.height, ...tinted(track.colour) }}
        aria-label={`Track ${track.name}`}
        data-selected={isSelected}
        data-audible={isAudible}
        // Selecting it again changes nothing, yet must bring its rack back in place of the master's.
        onPointerDown={() => isSelected && useRack.setState({ showsMaster: false })}
      >
        {isInSight && (
          <>
            <TrackHeader track={track} isSelected={isSelected} />
            {isInstrumentTrack(track) ? (
              <div className="lane-scale" />
            ) : (
              <LaneScale channels={track.channels} spectrogram={track.spectrogram} />
            )}
            <Lane track={track} isSelected={isSelected} />
            <div
              className="track-resizer"
              onPointerDown={(press) => startResizing(press, track)}
              onDoubleClick={() => changeTrack(track, { height: usualHeight(track.channels) })}
            />
          </>
        )}
      </section>
      {isInSight && <LaneRows stripId={track.id} colour={track.colour} />}
    </div>
  );
});
