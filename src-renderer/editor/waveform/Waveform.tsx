import { memo, type ReactNode } from 'react';
import type { Hertz } from '#engine/quantities.ts';
import { useHost } from '#renderer/app/host/client.ts';
import { useTimeBase } from '#renderer/app/host/time-base.ts';
import { Canvas } from '#renderer/controls/Canvas.tsx';
import { useStroke } from '../gestures/pencil-gesture.ts';
import { rulerTicks } from '../ruler/ticks.ts';
import { useTools } from '../tools.ts';
import { useView } from '../view.ts';
import { drawLane, lacksAudio, type LaneScene } from './draw-lane.ts';
import { useTileVersion } from './tile-store.ts';

interface Props {
  track: LaneScene['track'] & { id: string; name: string };
  sampleRate: Hertz;
  isGrowing?: boolean;
}

export const Waveform = memo(function Waveform({ track, sampleRate, isGrowing = false }: Props): ReactNode {
  const view = useView();
  const timeBase = useTimeBase();
  const { tool, amplitudeZoom } = useTools();
  const missingChannelIds = useHost(({ document }) => document.missingChannelIds);
  const stroke = useStroke((drawn) => (drawn?.trackId === track.id ? drawn : null));
  useTileVersion();
  const showsEnvelope = tool === 'envelope' && !isGrowing;
  const isIncomplete =
    missingChannelIds.length > 0 && track.clips.some((clip) => lacksAudio(clip, missingChannelIds));
  const scene = {
    track,
    sampleRate,
    view,
    amplitudeZoom,
    showsEnvelope,
    isGrowing,
    missingChannelIds,
    stroke,
  };
  return (
    <Canvas
      className="waveform"
      role="img"
      aria-label={`${track.spectrogram ? 'Spectrogram' : 'Waveform'} of ${track.name}${isIncomplete ? ', with missing audio' : ''}`}
      draw={(surface) => drawLane(surface, { ...scene, ticks: rulerTicks(view, timeBase) })}
    />
  );
});
