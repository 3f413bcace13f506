import type { Block, Frames, Hertz, Seconds } from '#engine/quantities.ts';
import { sliceBlock } from './blocks.ts';

/** -100 dB. A tail ends at its last sample above this. */
const AUDIBLE = 1e-5;
/** What never dies away, such as a delay that feeds back fully, is cut off here. */
const LONGEST_TAIL: Seconds = 120;
const LEAST_SILENCE: Seconds = 0.1;
const PIECE: Frames = 4096;

/** Watches what follows the end of a sound, and tells when its tail is over. */
export class TailWatch {
  /** Up to the last audible sample. */
  audibleFrames: Frames = 0;
  frames: Frames = 0;
  readonly #silenceFrames: Frames;
  readonly #longestFrames: Frames;

  /** `longestSilence` is the longest gap within the tail, and null if there is no tail. */
  constructor(longestSilence: Seconds | null, sampleRate: Hertz) {
    this.#silenceFrames = longestSilence === null ? 0 : (longestSilence + LEAST_SILENCE) * sampleRate;
    this.#longestFrames = LONGEST_TAIL * sampleRate;
  }

  get isOver(): boolean {
    return this.frames - this.audibleFrames >= this.#silenceFrames || this.frames >= this.#longestFrames;
  }

  add(block: Block, frames: Frames): void {
    for (const samples of block) {
      let end = frames;
      while (end > 0 && Math.abs(samples[end - 1]) <= AUDIBLE) end--;
      if (end > 0) this.audibleFrames = Math.max(this.audibleFrames, this.frames + end);
    }
    this.frames += frames;
  }
}

export interface Ending {
  latency: Frames;
  tail: TailWatch;
  /** Gives what comes out for so many frames of silence, up to 4,096. */
  processSilence(frames: Frames): Block;
}

/** Takes the latency off processed blocks, and adds what the processor still holds. Each is valid until the next. */
export function* rungOut(processed: Iterable<Block>, ending: Ending): Generator<Block> {
  const { latency, tail } = ending;
  function* withLatency(): Generator<Block> {
    yield* processed;
    for (let done = 0; done < latency; done += PIECE)
      yield ending.processSilence(Math.min(PIECE, latency - done));
  }
  let early = latency;
  for (const block of withLatency()) {
    const { length } = block[0];
    if (length > early) yield sliceBlock(block, early, length);
    early = Math.max(0, early - length);
  }

  // What is quiet is held back until something audible follows it.
  const held: Block[] = [];
  while (!tail.isOver) {
    const block = ending.processSilence(PIECE);
    tail.add(block, PIECE);
    const audible = tail.audibleFrames - (tail.frames - PIECE);
    if (audible > 0) yield* [...held.splice(0), sliceBlock(block, 0, audible)];
    if (audible < PIECE) held.push(block.map((samples) => samples.slice(Math.max(0, audible), PIECE)));
  }
}
