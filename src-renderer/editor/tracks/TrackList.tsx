import { Plus } from 'lucide-react';
import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import { MASTER_ID } from '#engine/project/automation.ts';
import { audibleTracks } from '#engine/project/document.ts';
import { runCommand } from '#renderer/app/commands/command.ts';
import { MenuButton } from '#renderer/app/commands/MenuButton.tsx';
import { useHost } from '#renderer/app/host/client.ts';
import { LaneRows } from '#renderer/automation/LaneRows.tsx';
import { Button } from '#renderer/controls/Button.tsx';
import { selectCommands } from '../commands/select-commands.ts';
import { ADD_TRACK_COMMANDS } from '../commands/track-commands.ts';
import { useDropGap } from '../gestures/header-gesture.ts';
import { ArrivalRows, TakeRow } from './GrowingRows.tsx';
import { trackTops } from './track-layout.ts';
import { TrackRow } from './TrackRow.tsx';
import './tracks.css';

/** Rows this near to the edge are drawn too, so that scrolling does not show them empty. */
const OVERSCAN = 120;
/** Files that have been decoded, and wait for an earlier one, may be hundreds. */
const ARRIVALS_SHOWN = 6;

/** The room below the last track. A click there selects nothing, so that a generator makes a new track. */
function TrackListEnd(): ReactNode {
  return (
    <div
      className="track-list-end"
      onPointerDown={({ target, currentTarget }) =>
        target === currentTarget && runCommand(selectCommands.none)
      }
    >
      <MenuButton groups={[ADD_TRACK_COMMANDS]}>
        <Button>
          <Plus size={14} />
          Add track
        </Button>
      </MenuButton>
    </div>
  );
}

export function TrackList(): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  const tracks = useHost(({ project }) => project.tracks);
  const arrivals = useHost((state) => state.arrivals);
  const take = useHost((state) => state.take);
  const dropGap = useDropGap();
  const [sight, setSight] = useState({ top: 0, bottom: 0 });

  function measure(): void {
    const { scrollTop, clientHeight } = ref.current!;
    setSight({ top: scrollTop - OVERSCAN, bottom: scrollTop + clientHeight + OVERSCAN });
  }
  useLayoutEffect(() => {
    const observer = new ResizeObserver(measure);
    observer.observe(ref.current!);
    return () => observer.disconnect();
  }, []);

  const tops = trackTops(tracks);
  const audible = new Set(audibleTracks(tracks));
  return (
    <div ref={ref} className="track-list" onScroll={measure}>
      {tracks.map((track, index) => (
        <TrackRow
          key={track.id}
          track={track}
          isAudible={audible.has(track)}
          isInSight={tops[index + 1] > sight.top && tops[index] < sight.bottom}
        />
      ))}
      {arrivals.slice(0, ARRIVALS_SHOWN).map((arrival) => (
        <ArrivalRows key={arrival.jobId} arrival={arrival} />
      ))}
      {take && <TakeRow take={take} />}
      <LaneRows stripId={MASTER_ID} colour="grey" />
      <TrackListEnd />
      {dropGap !== null && <div className="drop-gap" style={{ top: tops[dropGap] }} />}
    </div>
  );
}
