import type { Hertz } from '#engine/quantities.ts';
import { hertzAt, shareOf, type SpectrogramSettings } from '#engine/spectra/spectrogram-layout.ts';
import { decimalStep } from '../ruler/ticks.ts';

/** Round frequencies that lie at least `minGap` of the axis apart. On a log axis decades come first. */
export function frequencyMarks(
  scale: SpectrogramSettings['scale'],
  top: Hertz,
  minGap: number,
): { hertz: Hertz; label: string }[] {
  const { size } = decimalStep(top * minGap);
  const candidates =
    scale === 'log'
      ? [1, 5, 2].flatMap((digit) => [1e3, 1e2, 1e4, 10, 1e5].map((decade) => digit * decade))
      : Array.from({ length: Math.floor(top / size) + 1 }, (_, index) => index * size);

  const marks: Hertz[] = [];
  for (const hertz of candidates.filter((each) => each >= hertzAt(scale, top, 0) && each <= top)) {
    const hasRoom = marks.every(
      (other) => Math.abs(shareOf(scale, top, other) - shareOf(scale, top, hertz)) >= 0.99 * minGap,
    );
    if (hasRoom) marks.push(hertz);
  }
  return marks.map((hertz) => ({ hertz, label: hertz >= 1000 ? `${hertz / 1000}k` : String(hertz) }));
}
