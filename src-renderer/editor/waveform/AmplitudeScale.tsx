import { memo, type ReactNode } from 'react';
import { formatSigned } from '#renderer/app/text.ts';
import { Canvas, hairline, setFont, type Surface } from '#renderer/controls/Canvas.tsx';
import { clamp } from '#engine/units/parameter.ts';
import { channelBands } from './lane-geometry.ts';

const LABEL_HEIGHT = 10;
const MIN_LABEL_SPACING = 22;
const STEPS = [0.1, 0.2, 0.5, 1];

function drawScale(surface: Surface, channels: number): void {
  const { context, width, height, ratio, palette } = surface;
  setFont(surface, 9);
  context.textAlign = 'right';
  context.textBaseline = 'middle';
  for (const band of channelBands(height / ratio, channels)) {
    const step = STEPS.find((each) => each * band.reach >= MIN_LABEL_SPACING);
    const count = step ? Math.round(1 / step) : 0;
    for (let index = -count; index <= count; index++) {
      const value = index * (step ?? 0);
      const y = band.centre - value * band.reach;
      const labelY = clamp(y, band.top + LABEL_HEIGHT / 2 + 1, band.top + band.height - LABEL_HEIGHT / 2);
      context.fillStyle = palette('line-strong');
      context.fillRect(width - 3 * ratio, Math.round(y * ratio), 3 * ratio, hairline(surface));
      context.fillStyle = palette('text-faint');
      context.fillText(formatSigned(value, 1), width - 6 * ratio, (labelY + 0.5) * ratio);
    }
  }
}

export const AmplitudeScale = memo(function AmplitudeScale({ channels }: { channels: number }): ReactNode {
  return (
    <Canvas
      className="lane-scale"
      role="img"
      aria-label="Amplitude scale"
      draw={(surface) => drawScale(surface, channels)}
    />
  );
});
