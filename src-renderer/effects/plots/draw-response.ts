import type { Decibels, Hertz } from '#engine/quantities.ts';
import { type ResponseBand, responseAt } from '#engine/units/filters/response.ts';
import { formatChange } from '#renderer/app/text.ts';
import { hairline, setFont, type Surface } from '#renderer/controls/Canvas.tsx';
import { levelBetween } from '#renderer/editor/spectra/draw-spectrum.ts';

const LOWEST: Hertz = 16;
const HIGHEST: Hertz = 24_000;
const MARKS: Hertz[] = [20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000];
const SPECTRUM_FLOOR: Decibels = -102;
/** The spectrum is tilted about 1 kHz, so that pink noise, and most music, lies level. */
const TILT_PER_OCTAVE: Decibels = 3;

/** Between values and shares of the plot, which count from its top left. */
export class ResponseAxes {
  readonly nyquist: Hertz;
  /** From the middle to the top. */
  readonly reach: Decibels;
  readonly #octaves: number;

  constructor(sampleRate: Hertz, reach: Decibels) {
    this.nyquist = sampleRate / 2;
    this.reach = reach;
    this.#octaves = Math.log2(Math.min(HIGHEST, this.nyquist) / LOWEST);
  }

  across(frequency: Hertz): number {
    return Math.log2(frequency / LOWEST) / this.#octaves;
  }

  hertzAt(share: number): Hertz {
    return LOWEST * 2 ** (share * this.#octaves);
  }

  down(gain: Decibels): number {
    return (1 - gain / this.reach) / 2;
  }
}

interface Scene {
  axes: ResponseAxes;
  bands: readonly ResponseBand[];
  chosen: number;
  /** For each bin up to half the rate. */
  spectrum: Float32Array;
}

function drawGrid(surface: Surface, axes: ResponseAxes): void {
  const { context, width, height, ratio, palette } = surface;
  const step = axes.reach > 20 ? 12 : 6;
  const isNarrow = width < 400 * ratio;
  setFont(surface, 10);
  for (const hertz of MARKS) {
    const x = Math.round(width * axes.across(hertz));
    context.fillStyle = palette('line');
    context.fillRect(x, 0, hairline(surface), height);
    context.fillStyle = palette('text-faint');
    const hasLabel = isNarrow ? Number.isInteger(Math.log10(hertz)) : x < width - 24 * ratio;
    if (hasLabel)
      context.fillText(hertz < 1000 ? String(hertz) : `${hertz / 1000}k`, x + 3 * ratio, height - 4 * ratio);
  }
  for (const gain of [-step, 0, step, 2 * step]) {
    const y = Math.round(height * axes.down(gain));
    context.fillStyle = palette(gain === 0 ? 'line-strong' : 'line');
    context.fillRect(0, y, width, hairline(surface));
    context.fillStyle = palette('text-faint');
    if (gain !== 0) context.fillText(formatChange(gain, 0), 3 * ratio, y + 11 * ratio);
  }
}

export function drawResponse(surface: Surface, { axes, bands, chosen, spectrum }: Scene): void {
  const { context, width, height, ratio, palette } = surface;
  /** Leaves a path along the bottom or the middle and back, which `fill` closes. */
  function trace(shareAt: (hertz: Hertz, next: Hertz) => number, base: number): void {
    context.beginPath();
    context.moveTo(-4, height * base);
    for (let x = -4; x <= width + 4; x += ratio) {
      const [hertz, next] = [x, x + ratio].map((each) => axes.hertzAt(Math.min(0.999, each / width)));
      context.lineTo(x, height * Math.max(-0.1, Math.min(1.1, shareAt(hertz, next))));
    }
    context.lineTo(width + 4, height * base);
  }

  drawGrid(surface, axes);
  if (spectrum.length > 0) {
    const binOf = (hertz: Hertz): number => (hertz / axes.nyquist) * (spectrum.length - 1);
    trace(
      (hertz, next) =>
        (levelBetween(spectrum, binOf(hertz), binOf(next)) + TILT_PER_OCTAVE * Math.log2(hertz / 1000)) /
        SPECTRUM_FLOOR,
      1.1,
    );
    context.globalAlpha = 0.28;
    context.fillStyle = palette('text-faint');
    context.fill();
    context.globalAlpha = 1;
  }
  trace((hertz) => axes.down(responseAt(chosen < 0 ? bands : [bands[chosen]], hertz)), 0.5);
  context.fillStyle = palette('accent-wash');
  context.fill();
  trace((hertz) => axes.down(responseAt(bands, hertz)), 0.5);
  context.strokeStyle = palette('accent');
  context.lineWidth = 1.75 * ratio;
  context.lineJoin = 'round';
  context.stroke();
}
