import { createBlock, sliceBlock } from '#engine/dsp/blocks.ts';
import { MIDDLE_C } from '#engine/dsp/pitch.ts';
import type { Block, Frames, Hertz, Seconds } from '#engine/quantities.ts';
import { channelsOf, type Graph } from './document.ts';
import type { PlayEvent } from './events.ts';
import { GraphRunner } from './runner.ts';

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
  tempo: { bpm: number; beatUnit: number };
  /** In order of time. */
  events: readonly TimedEvent[];
}

/** What an instrument plays when it is given no music. Other diagrams ignore it. */
export function oneNote(frames: Frames, key = MIDDLE_C): TimedEvent[] {
  return [
    { frame: 0, event: { type: 'noteOn', key, velocity: 0.8 } },
    { frame: Math.round(frames * HELD_SHARE), event: { type: 'noteOff', key } },
  ];
}

/** Each block is valid until the next. `warn` hears of units that had to be silenced. */
export function* renderGraph(
  { graph, sampleRate, frames, tempo, events }: GraphRendering,
  warn: (text: string) => void,
): Generator<Block> {
  const runner = new GraphRunner(graph, sampleRate);
  const block = createBlock(channelsOf(graph), BLOCK_FRAMES);
  try {
    runner.clock.setTempo(tempo);
    let played = 0;
    for (let start = 0; start < frames; start += BLOCK_FRAMES) {
      const end = Math.min(frames, start + BLOCK_FRAMES);
      for (let at = start; at < end;) {
        while (played < events.length && events[played].frame <= at) runner.play(events[played++].event);
        const next = Math.min(end, events.at(played)?.frame ?? end);
        runner.render(block, at - start, next - start);
        at = next;
      }
      for (const { text } of runner.faults.splice(0)) warn(text);
      yield sliceBlock(block, 0, end - start);
    }
  } finally {
    runner.release();
  }
}
