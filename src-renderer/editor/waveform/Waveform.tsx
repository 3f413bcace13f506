import { memo, type ReactNode } from 'react';
import type { Hertz } from '#engine/quantities.ts';
import { Canvas } from '#renderer/controls/Canvas.tsx';
import { timeTicks } from '../ruler/ticks.ts';
import { useView } from '../view.ts';
import { drawLane, type LaneScene } from './draw-lane.ts';
import { useTileVersion } from './tile-cache.ts';

interface Props {
  label: string;
  track: LaneScene['track'];
  sampleRate: Hertz;
}

export const Waveform = memo(function Waveform({ label, track, sampleRate }: Props): ReactNode {
  const view = useView();
  useTileVersion();
  return (
    <Canvas
      className="waveform"
      role="img"
      aria-label={`Waveform of ${label}`}
      draw={(surface) => drawLane(surface, { track, sampleRate, view, ticks: timeTicks(view) })}
    />
  );
});
