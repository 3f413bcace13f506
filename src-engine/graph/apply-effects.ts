import { createBlock, sliceBlock } from '#engine/dsp/blocks.ts';
import { rungOut, TailWatch } from '#engine/dsp/ring-out.ts';
import type { Tempo } from '#engine/project/document.ts';
import type { Block, Frames } from '#engine/quantities.ts';
import type { Graph } from './document.ts';
import { channelsAfter, longestSilenceOf } from './effect-graph.ts';
import { GraphRunner } from './runner.ts';
import type { SoundShelf } from './sound-shelf.ts';

const BLOCK_FRAMES: Frames = 16_384;

export interface EffectsRun {
  graph: Graph;
  channels: number;
  sounds: SoundShelf;
  tempo: Tempo;
  /** Where on the timeline the sound begins. */
  position: Frames;
  ringsOut: boolean;
  warn: (text: string) => void;
}

/** Mono may become stereo. More channels pass in pairs, and keep their number. */
export function channelsOut({ graph, channels }: Pick<EffectsRun, 'graph' | 'channels'>): number {
  return channels === 1 ? channelsAfter(graph, 1) : channels;
}

/** A sound through a graph of effects, with no latency. Each block is valid until the next. */
export function* applyEffects(blocks: Iterable<Block>, run: EffectsRun): Generator<Block> {
  const { graph, channels, sounds, tempo, warn } = run;
  const { sampleRate } = sounds;
  const work = createBlock(channelsOut(run), BLOCK_FRAMES);
  const pairs = Array.from({ length: Math.ceil(channels / 2) }, (_, pair) => {
    const input = work.slice(2 * pair, Math.min(channels, 2 * pair + 2));
    const runner = new GraphRunner(graph, sampleRate, {
      sounds,
      inputChannels: input.length,
      isOffline: channels <= 2,
    });
    runner.feedOf = (trackId) => (trackId === null ? input : undefined);
    runner.clock.setTempo(tempo);
    runner.clock.moveTo(run.position);
    return { runner, output: work.slice(2 * pair, 2 * pair + 2) };
  });

  function process(frames: Frames): Block {
    for (const { runner, output } of pairs) {
      runner.render(output, 0, frames);
      for (const { text } of runner.faults.splice(0)) warn(text);
    }
    return sliceBlock(work, 0, frames);
  }

  function* processed(): Generator<Block> {
    for (const block of blocks) {
      for (let start = 0; start < block[0].length; start += BLOCK_FRAMES) {
        block.forEach((samples, channel) => work[channel].set(samples.subarray(start, start + BLOCK_FRAMES)));
        yield process(Math.min(BLOCK_FRAMES, block[0].length - start));
      }
    }
  }

  try {
    yield* rungOut(processed(), {
      latency: pairs[0].runner.latency,
      tail: new TailWatch(run.ringsOut ? longestSilenceOf(graph, []) : null, sampleRate),
      processSilence(frames) {
        for (const samples of work) samples.fill(0);
        return process(frames);
      },
    });
  } finally {
    for (const { runner } of pairs) runner.release();
  }
}
