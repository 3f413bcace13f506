import { memo, type ReactNode } from 'react';
import type { Track } from '#engine/project/document.ts';
import { shareOf } from '#engine/spectra/spectrogram-layout.ts';
import { clamp } from '#engine/units/parameter.ts';
import { useHost } from '#renderer/app/host/client.ts';
import { formatSigned } from '#renderer/app/text.ts';
import { Canvas, hairline, setFont, type Surface } from '#renderer/controls/Canvas.tsx';
import { decimalsFor, decimalStep } from '../ruler/ticks.ts';
import { frequencyMarks } from '../spectra/frequency-marks.ts';
import { useTools } from '../tools.ts';
import { type Band, channelBands } from './lane-geometry.ts';

interface Mark {
  y: number;
  label: string;
}

const LABEL_HEIGHT = 10;
const MIN_LABEL_SPACING = 22;

function amplitudeMarks({ centre, reach }: Band, zoom: number): Mark[] {
  const { size } = decimalStep(MIN_LABEL_SPACING / (reach * zoom));
  const count = Math.floor(1 / (zoom * size) + 1e-9);
  return Array.from({ length: 2 * count + 1 }, (_, index) => {
    const value = (index - count) * size;
    const decimals = Math.max(1, decimalsFor(size));
    return {
      y: centre - value * zoom * reach,
      label: formatSigned(value, decimals).replace(decimals > 2 ? '0.' : '.', '.'),
    };
  });
}

function drawScale(surface: Surface, channels: number, marksOf: (band: Band) => Mark[]): void {
  const { context, width, height, ratio, palette } = surface;
  setFont(surface, 9);
  context.textAlign = 'right';
  context.textBaseline = 'middle';
  const bands = channelBands(height / ratio, channels);
  const joins = bands.slice(1).map(({ top }) => top);
  for (const band of bands) {
    for (const { y, label } of marksOf(band)) {
      // The last label of one channel would touch the first of the next.
      if (joins.some((join) => Math.abs(y - join) < LABEL_HEIGHT / 2)) continue;
      const labelY = clamp(y, band.top + LABEL_HEIGHT / 2 + 1, band.top + band.height - LABEL_HEIGHT / 2);
      context.fillStyle = palette('line-strong');
      context.fillRect(width - 3 * ratio, Math.round(y * ratio), 3 * ratio, hairline(surface));
      context.fillStyle = palette('text-faint');
      context.fillText(label, width - 5 * ratio, (labelY + 0.5) * ratio);
    }
  }
}

export const LaneScale = memo(function LaneScale({
  channels,
  spectrogram,
}: Pick<Track, 'channels' | 'spectrogram'>): ReactNode {
  const zoom = useTools(({ amplitudeZoom }) => amplitudeZoom);
  const top = useHost(({ project }) => project.sampleRate / 2);
  const marksOf = (band: Band): Mark[] =>
    spectrogram
      ? frequencyMarks(spectrogram.scale, top, 14 / band.height).map(({ hertz, label }) => ({
          y: band.top + band.height * (1 - shareOf(spectrogram.scale, top, hertz)),
          label,
        }))
      : amplitudeMarks(band, zoom);
  return (
    <Canvas
      className="lane-scale"
      role="img"
      aria-label={spectrogram ? 'Frequency scale' : 'Amplitude scale'}
      draw={(surface) => drawScale(surface, channels, marksOf)}
    />
  );
});
