import type { Block, FrameRange, Frames, Hertz, PreciseBlock } from '#engine/quantities.ts';

/** The depths that can be written: integers, or floats with an `f`. */
export const SAMPLE_DEPTHS = ['8', '16', '24', '32', '32f', '64f'] as const;
export type SampleDepth = (typeof SAMPLE_DEPTHS)[number];

export const LARGEST_FLOAT32 = (2 - 2 ** -23) * 2 ** 127;

export const TAG_NAMES = ['title', 'artist', 'album', 'year', 'track', 'genre', 'comment'] as const;
export type Tags = Partial<Record<(typeof TAG_NAMES)[number], string>>;

/** A named point in a file, or a region if it has a length. */
export interface Cue {
  name: string;
  start: Frames;
  frames: Frames;
}

/** What a file tells a sampler. */
export interface SamplerInfo {
  /** The pitch of the recording, with a fraction. */
  key?: number;
  loop?: FrameRange;
}

export interface AudioInfo {
  /** Such as "WAV", "RF64", "AIFF-C", "Ogg" or "MP4". */
  container: string;
  /** Such as "PCM", "float", "µ-law", "IMA ADPCM", "FLAC", "MP3" or "AAC". */
  encoding: string;
  sampleRate: Hertz;
  channels: number;
  /** Significant bits of a stored sample; null for a perceptual codec. */
  bitDepth: number | null;
  /** Null where samples are not stored as words of several bytes. */
  endianness: 'little' | 'big' | null;
  /** The least depth that holds every decoded sample exactly; null for a perceptual codec. */
  exactDepth: SampleDepth | null;
  /** From the header, or an estimate. Only decoding gives the true length. */
  expectedFrames: Frames;
}

export interface AudioReader {
  readonly info: AudioInfo;
  readonly cues: readonly Cue[];
  readonly sampler?: SamplerInfo;
  /** Damage that was worked around, each as a cause ("it is cut off…"). Complete once decoding ends. */
  readonly warnings: readonly string[];
  /** From 0 to 1. */
  readonly progress: number;
  /**
   * Decodes the file, once. Blocks are never empty, hold only finite samples, have their channels in
   * WAV order, and are valid until the next one is asked for.
   */
  blocks(): Iterable<Block>;
  /** In place of `blocks`, for depths that a 32-bit float would round. */
  preciseBlocks?(): Iterable<PreciseBlock>;
  close(): void;
}

export const EXPORT_FORMATS = ['wav', 'aiff', 'au', 'flac', 'mp3', 'ogg'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface WriteOptions {
  format: ExportFormat;
  sampleRate: Hertz;
  channels: number;
  /** MP3 and Ogg Vorbis ignore it. */
  depth: SampleDepth;
  /** Adds triangular noise before rounding to integers of 24 bits or fewer. */
  dither: boolean;
  /** For MP3. The default suits the rate and channel count. */
  kilobitsPerSecond?: number;
  /** For Ogg Vorbis, from 0 to 10. The default is 6. */
  quality?: number;
  tags?: Tags;
  /** WAV and AIFF keep them. */
  cues?: readonly Cue[];
}

export interface WriteReport {
  frames: Frames;
  /** Of the audio as it was handed over, before any clipping. */
  peak: number;
  /** Samples beyond full scale. */
  samplesOver: number;
}

export interface AudioWriter {
  write(block: Block | PreciseBlock): void;
  /** Flushes the encoder and completes the header. */
  finish(): WriteReport;
  /** Frees the encoder, finished or not. */
  close(): void;
}
