import { type MouseEvent, type PointerEvent, type ReactNode, useState } from 'react';
import { rangeOf, type Track } from '#engine/project/document.ts';
import { WithContextMenu } from '#renderer/app/commands/WithContextMenu.tsx';
import { edit, useHost } from '#renderer/app/host/client.ts';
import { showError } from '#renderer/app/messages.ts';
import { isInstrumentTrack, openRollAt } from '#renderer/notes/note-commands.ts';
import { LANE_MENU } from '../commands/edit-commands.ts';
import { clipGripAt, clipsAt, fadeHandles, startClipDrag } from '../gestures/clip-gestures.ts';
import { envelopePointAt, startEnvelopeDrag } from '../gestures/envelope-gesture.ts';
import { canDraw, startPencilStroke } from '../gestures/pencil-gesture.ts';
import { oppositeEdge, startSelecting } from '../gestures/select-gesture.ts';
import { timeUnder } from '../gestures/time-drag.ts';
import { frameAt, placeCursor, selectSpan, selectTracks, useSelection } from '../selection.ts';
import { TimeSpan } from '../TimeSpan.tsx';
import { type Tool, useTools } from '../tools.ts';
import { timeAt, useView } from '../view.ts';
import { CLIP_TITLE_HEIGHT, FADE_HANDLE_SIZE } from '../waveform/lane-geometry.ts';
import { type Hover, SampleTooltip } from '../waveform/SampleTooltip.tsx';
import { Waveform } from '../waveform/Waveform.tsx';

function hoverOf({ clientX, clientY, currentTarget }: MouseEvent): Hover {
  const { left, top, height } = currentTarget.getBoundingClientRect();
  return { x: clientX - left, y: clientY - top, laneHeight: height, clientX, clientY };
}

function cursorFor(track: Track, tool: Tool, isSelected: boolean, hover: Hover): string {
  if (tool === 'pencil') return canDraw(track) ? 'crosshair' : 'not-allowed';
  if (tool === 'envelope')
    return envelopePointAt(track, hover.laneHeight, hover.x, hover.y) ? 'move' : 'crosshair';
  const part = clipGripAt(track, hover.x, hover.y)?.part;
  if (part) return part === 'title' ? 'grab' : 'col-resize';
  return isSelected && oppositeEdge(hover) !== undefined ? 'ew-resize' : 'text';
}

function onPress(press: PointerEvent, track: Track, tool: Tool, isSelected: boolean): void {
  if (press.button === 2) {
    const { start, end } = useSelection.getState();
    if (isSelected && timeUnder(press) >= start && timeUnder(press) <= end) return;
    selectTracks([track]);
    placeCursor(timeUnder(press));
  }
  if (press.button !== 0) return;
  if (tool === 'pencil') return startPencilStroke(press, track);
  if (tool === 'envelope') return startEnvelopeDrag(press, track);
  const { x, y } = hoverOf(press);
  const grip = clipGripAt(track, x, y);
  if (grip) startClipDrag(press, track, grip);
  else startSelecting(press);
}

function onDoubleClick({ x, y, laneHeight }: Hover, track: Track, tool: Tool): void {
  const clip = clipsAt(track, x).at(-1);
  const point = envelopePointAt(track, laneHeight, x, y);
  if (tool === 'select' && isInstrumentTrack(track) && (!clip || clip.source.midi))
    openRollAt(track, frameAt(timeAt(useView.getState(), x))).catch(showError);
  else if (tool === 'select' && clip) selectSpan({ ...rangeOf(clip), trackIds: [track.id] });
  if (tool === 'envelope' && point)
    edit({ type: 'moveEnvelopePoint', trackId: track.id, from: point.frame, to: null });
}

function SelectionShade(): ReactNode {
  const { start, end } = useSelection();
  return <TimeSpan className={end > start ? 'lane-selection' : 'lane-cursor'} start={start} end={end} />;
}

function FadeHandles({ track, x }: { track: Track; x: number }): ReactNode {
  useView();
  const size = { top: CLIP_TITLE_HEIGHT, width: FADE_HANDLE_SIZE, height: FADE_HANDLE_SIZE };
  return clipsAt(track, x).flatMap((clip) =>
    fadeHandles(clip).map((handle) => (
      <div key={clip.id + handle.part} className="fade-handle" style={{ ...size, left: handle.x }} />
    )),
  );
}

export function Lane({ track, isSelected }: { track: Track; isSelected: boolean }): ReactNode {
  const sampleRate = useHost(({ project }) => project.sampleRate);
  const tool = useTools((tools) => tools.tool);
  const [hover, setHover] = useState<Hover | null>(null);
  const [cursor, setCursor] = useState('text');

  function onPointerMove(event: PointerEvent): void {
    const isFree = event.buttons === 0;
    setHover(isFree || tool === 'envelope' ? hoverOf(event) : null);
    if (isFree) setCursor(cursorFor(track, tool, isSelected, hoverOf(event)));
  }

  return (
    <WithContextMenu groups={LANE_MENU}>
      <div
        className="lane"
        data-is-spectrogram={track.spectrogram !== null}
        style={{ cursor }}
        onPointerDown={(press) => onPress(press, track, tool, isSelected)}
        onDoubleClick={(event) => onDoubleClick(hoverOf(event), track, tool)}
        onPointerMove={onPointerMove}
        onPointerLeave={() => setHover(null)}
      >
        <Waveform track={track} sampleRate={sampleRate} />
        {isSelected && <SelectionShade />}
        {hover && tool === 'select' && <FadeHandles track={track} x={hover.x} />}
        {hover && hover.y > CLIP_TITLE_HEIGHT && <SampleTooltip track={track} hover={hover} />}
      </div>
    </WithContextMenu>
  );
}
