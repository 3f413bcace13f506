import { type PointerEvent, type ReactNode, useState } from 'react';
import type { Track } from '#engine/project/document.ts';
import { useHost } from '#renderer/app/host/client.ts';
import { useSelection } from '../selection.ts';
import { TimeSpan } from '../TimeSpan.tsx';
import { type Hover, SampleTooltip } from '../waveform/SampleTooltip.tsx';
import { Waveform } from '../waveform/Waveform.tsx';
import { oppositeEdge, startSelecting } from './select-gesture.ts';

function SelectionShade(): ReactNode {
  const { start, end } = useSelection();
  return <TimeSpan className={end > start ? 'lane-selection' : 'lane-cursor'} start={start} end={end} />;
}

export function Lane({ track, isSelected }: { track: Track; isSelected: boolean }): ReactNode {
  const sampleRate = useHost(({ project }) => project.sampleRate);
  const [hover, setHover] = useState<Hover | null>(null);

  function onPointerMove({ clientX, clientY, currentTarget, buttons }: PointerEvent): void {
    const { left, top, height } = currentTarget.getBoundingClientRect();
    setHover(
      buttons === 0 ? { x: clientX - left, y: clientY - top, laneHeight: height, clientX, clientY } : null,
    );
  }

  return (
    <div
      className="lane"
      style={{ cursor: hover && isSelected && oppositeEdge(hover) !== undefined ? 'ew-resize' : 'text' }}
      onPointerDown={(press) => press.button === 0 && startSelecting(press)}
      onPointerMove={onPointerMove}
      onPointerLeave={() => setHover(null)}
    >
      <Waveform label={track.name} track={track} sampleRate={sampleRate} />
      {isSelected && <SelectionShade />}
      {hover && <SampleTooltip track={track} sampleRate={sampleRate} hover={hover} />}
    </div>
  );
}
