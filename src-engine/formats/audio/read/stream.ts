import { InputError } from '#engine/errors.ts';
import { MAX_DURATION, MAX_FILE_CHANNELS, MAX_SAMPLE_RATE, MIN_SAMPLE_RATE } from '#engine/limits.ts';
import type { Block, Frames, Hertz, PreciseBlock } from '#engine/quantities.ts';
import type { AudioInfo, Cue, SampleDepth, SamplerInfo } from '../types.ts';

/** Precise exactly when `needsPrecision` says so of the stream's depth. */
export type DecodedBlock = Block | PreciseBlock;

/** What a container hands over. `createReader` adds the guarantees of an AudioReader. */
export interface AudioStream {
  info: AudioInfo;
  cues?: Cue[];
  sampler?: SamplerInfo;
  blocks(): Iterable<DecodedBlock>;
  close?(): void;
}

export interface Layout {
  sampleRate: Hertz;
  channels: number;
}

export type Encoding = Pick<AudioInfo, 'encoding' | 'bitDepth' | 'endianness' | 'exactDepth'>;

export function perceptual(encoding: string): Encoding {
  return { encoding, bitDepth: null, endianness: null, exactDepth: null };
}

export function integerDepth(bits: number): SampleDepth {
  if (bits > 32) return '64f';
  if (bits > 24) return '32';
  if (bits > 16) return '24';
  return bits > 8 ? '16' : '8';
}

export function needsPrecision(depth: SampleDepth | null): boolean {
  return depth === '32' || depth === '64f';
}

export function allocateBlock(channels: number, frames: Frames, depth: SampleDepth | null): DecodedBlock {
  return needsPrecision(depth)
    ? Array.from({ length: channels }, () => new Float64Array(frames))
    : Array.from({ length: channels }, () => new Float32Array(frames));
}

export function sliceBlock(block: DecodedBlock, start: Frames, end: Frames): DecodedBlock {
  return block.map((channel) => channel.subarray(start, end)) as DecodedBlock;
}

/** Call it before allocating anything by the header's word. A fractional rate is rounded. */
export function checkedLayout(declaredRate: Hertz, channels: number): Layout {
  if (channels < 1) throw new InputError('it has no channels');
  if (channels > MAX_FILE_CHANNELS) {
    throw new InputError(`it has ${count(channels)} channels; the limit is ${MAX_FILE_CHANNELS}`);
  }
  const sampleRate = Math.round(declaredRate);
  if (!Number.isSafeInteger(sampleRate)) throw new InputError('its header gives no usable sample rate');
  if (sampleRate < MIN_SAMPLE_RATE || sampleRate > MAX_SAMPLE_RATE) {
    const limits = `${count(MIN_SAMPLE_RATE)} to ${count(MAX_SAMPLE_RATE)} Hz`;
    throw new InputError(`its sample rate is ${count(sampleRate)} Hz; the limits are ${limits}`);
  }
  return { sampleRate, channels };
}

export function checkDuration(frames: Frames, sampleRate: Hertz): void {
  if (frames > MAX_DURATION * sampleRate) {
    throw new InputError(`it is longer than the limit of ${MAX_DURATION / 3600} hours`);
  }
}

export function unsupportedEncoding(name: string): InputError {
  const printable = name.replace(/[^ -~]/g, '?').trim();
  return new InputError(`its audio is encoded as ${printable}, which Waveloom cannot read`);
}

function count(value: number): string {
  return value.toLocaleString('en');
}
