import { type ReactNode, useEffect, useRef } from 'react';
import { useHost } from '#renderer/app/host/client.ts';
import { usePlayhead } from '#renderer/app/host/playhead.ts';
import { useWheel } from '#renderer/controls/use-wheel.ts';
import { EditorDock } from '#renderer/effects/ModuleDock.tsx';
import { NoteDock } from '#renderer/notes/NoteDock.tsx';
import './editor.css';
import { EditorToolbar } from './EditorToolbar.tsx';
import { EmptyEditor } from './EmptyEditor.tsx';
import { followImports, followNewTracks, followOpening, followPlayhead, followSources } from './follow.ts';
import { laneX } from './gestures/time-drag.ts';
import { onTimelineWheel } from './gestures/wheel.ts';
import { InputStrip } from './InputStrip.tsx';
import { MarkerLines, MarkerStrip } from './ruler/MarkerStrip.tsx';
import { Ruler } from './ruler/Ruler.tsx';
import { keepSelectionValid } from './selection.ts';
import { TimeScrollbar } from './TimeScrollbar.tsx';
import { TimeSpan } from './TimeSpan.tsx';
import { trackListElement } from './tracks/track-layout.ts';
import { TrackList } from './tracks/TrackList.tsx';

function Playhead(): ReactNode {
  const time = usePlayhead();
  return (
    <div className="playhead-layer">{time !== null && <TimeSpan className="playhead" start={time} />}</div>
  );
}

export function Editor(): ReactNode {
  const timeline = useRef<HTMLDivElement>(null);
  const isEmpty = useHost(
    ({ project, arrivals, take }) => project.tracks.length + arrivals.length === 0 && !take,
  );

  useEffect(() => keepSelectionValid(), []);
  useEffect(() => followPlayhead(), []);
  useEffect(() => followImports(), []);
  useEffect(() => followNewTracks(), []);
  useEffect(() => followOpening(), []);
  useEffect(() => followSources(), []);
  useWheel(timeline, (event) => onTimelineWheel(event, laneX(event), trackListElement()));

  return (
    <main className="editor" aria-label="Editor">
      <EditorToolbar />
      <div ref={timeline} className="timeline">
        <div className="timeline-head">
          <InputStrip />
          <MarkerStrip />
          <Ruler />
        </div>
        {isEmpty ? <EmptyEditor /> : <TrackList />}
        <TimeScrollbar />
        <MarkerLines />
        <Playhead />
      </div>
      <EditorDock />
      <NoteDock />
    </main>
  );
}
