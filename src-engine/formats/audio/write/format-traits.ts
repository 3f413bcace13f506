import { MAX_FILE_CHANNELS, MAX_SAMPLE_RATE, MIN_SAMPLE_RATE } from '#engine/limits.ts';
import type { Hertz } from '#engine/quantities.ts';
import { bitrateTable } from '../mpeg-tables.ts';
import { EXPORT_FORMATS, type ExportFormat, SAMPLE_DEPTHS, type SampleDepth } from '../types.ts';

export interface FormatTraits {
  label: string;
  /** Without the dot. New files get the first. */
  extensions: readonly string[];
  /** From least to greatest. A perceptual codec has none. */
  depths: readonly SampleDepth[];
  maxChannels: number;
  /** Null where the rates are a range, whose ends `nearestSampleRate` knows. */
  sampleRates: readonly Hertz[] | null;
}

/**
 * The least bit rates for mono and stereo. Below them lamejs lowers the sample rate of its own accord,
 * and has no setting to prevent it.
 */
const LEAST_MP3_BITRATES = new Map<Hertz, readonly [mono: number, stereo: number]>([
  [8000, [8, 8]],
  [11_025, [16, 32]],
  [12_000, [16, 32]],
  [16_000, [16, 32]],
  [22_050, [32, 48]],
  [24_000, [40, 56]],
  [32_000, [48, 80]],
  [44_100, [64, 112]],
  [48_000, [64, 128]],
]);
const LEAST_MP3_BITRATE = 8;
const MAX_MPEG25_BITRATE = 64;

/** A FLAC frame states its rate in 16 bits, as hertz or as tens of hertz. */
const MAX_FLAC_RATE_FIELD = 0xffff;
/** libvorbis has no encoder set-up beyond this. */
const MAX_VORBIS_RATE: Hertz = 200_000;

const PCM = { depths: SAMPLE_DEPTHS, maxChannels: MAX_FILE_CHANNELS, sampleRates: null };

export const FORMAT_TRAITS: Record<ExportFormat, FormatTraits> = {
  wav: { label: 'WAV', extensions: ['wav', 'wave'], ...PCM },
  aiff: { label: 'AIFF', extensions: ['aiff', 'aif', 'aifc'], ...PCM },
  au: { label: 'AU', extensions: ['au', 'snd'], ...PCM },
  flac: { label: 'FLAC', extensions: ['flac'], depths: ['8', '16', '24'], maxChannels: 8, sampleRates: null },
  mp3: {
    label: 'MP3',
    extensions: ['mp3'],
    depths: [],
    maxChannels: 2,
    sampleRates: [...LEAST_MP3_BITRATES.keys()],
  },
  // Vorbis itself holds more channels, but this build of its encoder refuses them.
  ogg: { label: 'Ogg Vorbis', extensions: ['ogg', 'oga'], depths: [], maxChannels: 2, sampleRates: null },
};

export function formatOfFileName(name: string): ExportFormat | undefined {
  const extension = /\.(\w+)$/.exec(name)?.[1].toLowerCase() ?? '';
  return EXPORT_FORMATS.find((format) => FORMAT_TRAITS[format].extensions.includes(extension));
}

/** The depth itself, unless it is beyond the format's greatest. */
export function nearestDepth(format: ExportFormat, depth: SampleDepth): SampleDepth {
  const { depths } = FORMAT_TRAITS[format];
  return depths.includes(depth) ? depth : (depths.at(-1) ?? depth);
}

/** From a list of rates it takes the next one up, so that no bandwidth is lost. */
export function nearestSampleRate(format: ExportFormat, sampleRate: Hertz): Hertz {
  const { sampleRates } = FORMAT_TRAITS[format];
  if (sampleRates) return sampleRates.find((rate) => rate >= sampleRate) ?? Math.max(...sampleRates);
  const rate = Math.min(Math.max(Math.round(sampleRate), MIN_SAMPLE_RATE), MAX_SAMPLE_RATE);
  if (format === 'ogg') return Math.min(rate, MAX_VORBIS_RATE);
  if (format !== 'flac' || rate <= MAX_FLAC_RATE_FIELD) return rate;
  return 10 * Math.min(Math.round(rate / 10), MAX_FLAC_RATE_FIELD);
}

/** In kbit/s, from least to greatest. Empty for a sample rate or channel count that MP3 does not have. */
export function mp3Bitrates(sampleRate: Hertz, channels: number): number[] {
  const least = LEAST_MP3_BITRATES.get(sampleRate)?.[channels - 1] ?? Infinity;
  const greatest = sampleRate < 16_000 ? MAX_MPEG25_BITRATE : Infinity;
  return bitrateTable(3, sampleRate).filter((bitrate) => bitrate >= least && bitrate <= greatest);
}

/** The greatest within three bits a sample: 256 kbit/s for stereo at 44.1 or 48 kHz. */
export function defaultMp3Bitrate(sampleRate: Hertz, channels: number): number {
  const budget = (3 * sampleRate * channels) / 1000;
  return Math.max(
    LEAST_MP3_BITRATE,
    ...mp3Bitrates(sampleRate, channels).filter((bitrate) => bitrate <= budget),
  );
}
