import {
  type AudioInfo,
  EXPORT_FORMATS,
  type ExportFormat,
  type SampleDepth,
  type WriteOptions,
} from '#engine/formats/audio/types.ts';
import {
  FORMAT_TRAITS,
  formatOfFileName,
  nearestDepth,
  nearestSampleRate,
} from '#engine/formats/audio/write/format-traits.ts';
import type { Hertz } from '#engine/quantities.ts';
import { FileError } from '../../describe-error.ts';
import { printWarning } from './terminal.ts';

export interface OutputFlags {
  rate?: Hertz;
  bits?: SampleDepth;
  dither: boolean;
}

/** A perceptual codec has no depth to keep. */
const DEPTH_FOR_LOSSY_INPUT: SampleDepth = '16';

export function formatOfOutput(output: string): ExportFormat {
  const format = formatOfFileName(output);
  if (format) return format;
  const extensions = EXPORT_FORMATS.map((name) => `.${FORMAT_TRAITS[name].extensions[0]}`);
  throw new FileError(output, `its name must end in one of ${extensions.join(' ')}`);
}

/**
 * Keeps the input's rate and depth unless a flag says otherwise. What the format cannot keep gives way
 * with a warning, while a flag that it cannot obey is left for the writer to refuse.
 */
export function chooseOutputOptions(
  output: string,
  format: ExportFormat,
  input: Pick<AudioInfo, 'sampleRate' | 'channels' | 'exactDepth'>,
  { rate, bits, dither }: OutputFlags,
  usualDepth: SampleDepth = DEPTH_FOR_LOSSY_INPUT,
): WriteOptions {
  const { label, depths } = FORMAT_TRAITS[format];
  const sampleRate = rate ?? nearestSampleRate(format, input.sampleRate);
  const depth = bits ?? nearestDepth(format, input.exactDepth ?? usualDepth);

  if (!rate && sampleRate !== input.sampleRate) {
    printWarning(`${output}: ${label} has no ${input.sampleRate} Hz, so it is written at ${sampleRate} Hz`);
  }
  if (!bits && depths.length > 0 && input.exactDepth && depth !== input.exactDepth) {
    printWarning(
      `${output}: ${label} has no depth of ${input.exactDepth}, so it is written at ${depth} bits`,
    );
  }
  return { format, sampleRate, channels: input.channels, depth, dither };
}
