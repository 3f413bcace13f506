import { type ReactNode, useEffect } from 'react';
import { type Cable, titleOf } from '#engine/graph/document.ts';
import { useHost } from '#renderer/app/host/client.ts';
import { useTelemetry } from '#renderer/app/host/telemetry.ts';
import { Canvas } from '#renderer/controls/Canvas.tsx';
import { drawTrace, formatSample } from '#renderer/synth/draw-trace.ts';
import { fittingTrace } from '#renderer/synth/trace.ts';
import { useSampleHistory, useWatch } from '#renderer/synth/watch.ts';
import { useGraph } from './diagram-state.ts';
import type { Point } from './geometry.ts';
import { portLabel } from './scene.ts';

const SIZE = { width: 220, height: 124, offset: 14 };

/** Shows what passes along the cable under the pointer. */
export function CableProbe({ cable: { from, output }, point }: { cable: Cable; point: Point }): ReactNode {
  const source = useGraph().units.find(({ id }) => id === from);
  const isRunning = useTelemetry(({ watched }) => watched !== null);
  const sampleRate = useHost(({ project }) => project.sampleRate);
  const samples = useSampleHistory('probe');
  useEffect(() => {
    useWatch.setState({ probe: { unitId: from, output } });
    return () => useWatch.setState({ probe: null });
  }, [from, output]);
  if (!source) return null;

  const trace = fittingTrace(samples, sampleRate);
  const [least, most] = [formatSample(trace.least), formatSample(trace.most)];
  const place = {
    left: Math.min(point.x + SIZE.offset, innerWidth - SIZE.width - SIZE.offset),
    top: Math.min(point.y + SIZE.offset, innerHeight - SIZE.height - SIZE.offset),
    width: SIZE.width,
  };
  return (
    <div className="tooltip cable-probe" role="tooltip" style={place}>
      <span className="ellipsis">
        {titleOf(source)} <span className="muted">{portLabel(source, output)}</span>
      </span>
      {isRunning ? (
        <>
          <Canvas
            role="img"
            aria-label="Signal on the cable"
            draw={(surface) => drawTrace(surface, trace, 'own')}
          />
          <span className="row figures">
            <span className="spacer">{least === most ? most : `${least} to ${most}`}</span>
            <span className="muted">{Math.round((1000 * trace.samples.length) / sampleRate)} ms</span>
          </span>
        </>
      ) : (
        <span className="muted">Play to see this signal.</span>
      )}
    </div>
  );
}
