import { InputError } from '#engine/errors.ts';
import { MAX_CUES_PER_FILE } from '#engine/limits.ts';
import type { Block, PreciseBlock } from '#engine/quantities.ts';
import { type AudioReader, type Cue, LARGEST_FLOAT32 } from '../types.ts';
import type { Input } from './input.ts';
import { type AudioStream, checkDuration, type DecodedBlock, needsPrecision } from './stream.ts';

/** Gives a container's stream the guarantees that AudioReader states. */
export function createReader(input: Input, stream: AudioStream): AudioReader {
  const { info } = stream;
  const holdsFloats = info.exactDepth === null || info.exactDepth.endsWith('f');
  let frames = 0;
  let state: 'fresh' | 'decoding' | 'decoded' | 'closed' = 'fresh';

  function* decode(): Generator<DecodedBlock> {
    if (state !== 'fresh') throw new Error('A reader decodes once, and before it is closed.');
    state = 'decoding';
    for (const block of stream.blocks()) {
      if (!block[0]?.length) continue;
      frames += block[0].length;
      checkDuration(frames, info.sampleRate);
      if (holdsFloats && block.map(silenceNonFinite).includes(true)) {
        input.warn('it holds samples that are not numbers, which were replaced by silence');
      }
      yield block;
      if (state !== 'decoding') return;
    }
    if (frames === 0 && input.warnings.length > 0) {
      throw new InputError('it is cut off or damaged, and holds no audio that can be decoded');
    }
    state = 'decoded';
  }

  const isPrecise = needsPrecision(info.exactDepth);
  return {
    info,
    cues: usableCues(input, stream),
    sampler: stream.sampler,
    warnings: input.warnings,
    get progress() {
      return state === 'decoded' ? 1 : Math.min(1, frames / Math.max(1, info.expectedFrames));
    },
    blocks: () => (isPrecise ? rounded(decode()) : (decode() as Iterable<Block>)),
    ...(isPrecise && { preciseBlocks: () => decode() as Iterable<PreciseBlock> }),
    close() {
      if (state !== 'closed') stream.close?.();
      state = 'closed';
    },
  };
}

function silenceNonFinite(samples: Float32Array | Float64Array): boolean {
  let found = false;
  for (let frame = 0; frame < samples.length; frame++) {
    if (Math.abs(samples[frame]) <= LARGEST_FLOAT32) continue;
    samples[frame] = 0;
    found = true;
  }
  return found;
}

function* rounded(blocks: Iterable<DecodedBlock>): Generator<Block> {
  let output: Block = [];
  for (const block of blocks) {
    if (output[0]?.length !== block[0].length) output = block.map(({ length }) => new Float32Array(length));
    block.forEach((channel, index) => output[index].set(channel));
    yield output;
  }
}

function usableCues(input: Input, { cues = [], info: { expectedFrames } }: AudioStream): Cue[] {
  if (cues.length > MAX_CUES_PER_FILE) {
    input.warn(`only its first ${MAX_CUES_PER_FILE.toLocaleString('en')} cue points were read`);
  }
  return cues
    .slice(0, MAX_CUES_PER_FILE)
    .filter(({ start }) => start <= expectedFrames)
    .map((cue) => ({ ...cue, frames: Math.min(cue.frames, expectedFrames - cue.start) }))
    .sort((a, b) => a.start - b.start);
}
