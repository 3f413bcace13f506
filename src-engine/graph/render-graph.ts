import { blockReader, createBlock, sliceBlock } from '#engine/dsp/blocks.ts';
import { MIDDLE_C } from '#engine/dsp/pitch.ts';
import { rungOut, TailWatch } from '#engine/dsp/ring-out.ts';
import type { SampleStore } from '#engine/project/track-reader.ts';
import type { Block, Frames, Hertz, Seconds } from '#engine/quantities.ts';
import { channelsOf, type Graph } from './document.ts';
import { longestSilenceOf } from './effect-graph.ts';
import type { PlayEvent } from './events.ts';
import type { Half } from './halves.ts';
import { GraphRunner } from './runner.ts';
import { SoundShelf } from './sound-shelf.ts';

export const USUAL_LENGTH: Seconds = 5;
const BLOCK_FRAMES: Frames = 16_384;
/** The rest of the time is left for the release. */
const HELD_SHARE = 0.7;

export interface TimedEvent {
  frame: Frames;
  event: PlayEvent;
}

export interface GraphRendering {
  graph: Graph;
  sampleRate: Hertz;
  frames: Frames;
  tempo: { bpm: number; beatUnit: number; beatsPerBar?: number };
  /** Where on the timeline its clock starts, if not at the beginning. */
  position?: Frames;
  /** It goes on past `frames` until it has died away. */
  ringsOut?: boolean;
  /** In order of time. */
  events: readonly TimedEvent[];
  /** The early half is always stereo. */
  half?: Half;
  /** For the late half: what the early one renders. */
  fed?: Iterable<Block>;
}

/** What an instrument plays when it is given no music. Other diagrams ignore it. */
export function oneNote(frames: Frames, key = MIDDLE_C): TimedEvent[] {
  return [
    { frame: 0, event: { type: 'noteOn', key, velocity: 0.8 } },
    { frame: Math.round(frames * HELD_SHARE), event: { type: 'noteOff', key } },
  ];
}

/** With no latency. Each block is valid until the next. `warn` hears of units that had to be silenced. */
export function* renderGraph(
  { graph, sampleRate, frames, tempo, position = 0, ringsOut, events, half, fed }: GraphRendering,
  warn: (text: string) => void,
  store: SampleStore | null = null,
): Generator<Block> {
  const runner = new GraphRunner(graph, sampleRate, {
    sounds: new SoundShelf(sampleRate, store),
    isOffline: true,
    half,
  });
  const block = createBlock(half?.side === 'early' ? 2 : channelsOf(graph), BLOCK_FRAMES);
  const [input, readInput] = [createBlock(2, BLOCK_FRAMES), blockReader((fed ?? [])[Symbol.iterator]())];
  runner.feedOf = () => (fed ? input : undefined);
  let [start, played] = [0, 0];

  function next(count: Frames): Block {
    const end = start + count;
    readInput(input, count);
    for (let at = start; at < end;) {
      while (played < events.length && events[played].frame <= at) runner.play(events[played++].event);
      const until = Math.min(end, events.at(played)?.frame ?? end);
      runner.render(block, at - start, until - start);
      at = until;
    }
    for (const { text } of runner.faults.splice(0)) warn(text);
    start = end;
    return sliceBlock(block, 0, count);
  }

  function* blocks(): Generator<Block> {
    while (start < frames) yield next(Math.min(BLOCK_FRAMES, frames - start));
  }

  try {
    runner.clock.setTempo(tempo);
    runner.clock.moveTo(position);
    yield* rungOut(blocks(), {
      latency: runner.latency,
      tail: new TailWatch(ringsOut ? (longestSilenceOf(graph, []) ?? 0) : null, sampleRate),
      processSilence: next,
    });
  } finally {
    runner.release();
  }
}
