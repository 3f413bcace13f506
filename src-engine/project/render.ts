import { addBlock, createBlock, sliceBlock } from '#engine/dsp/blocks.ts';
import { foldChannels } from '#engine/dsp/fold-channels.ts';
import { rungOut, TailWatch } from '#engine/dsp/ring-out.ts';
import type { Graph } from '#engine/graph/document.ts';
import { GraphRunner } from '#engine/graph/runner.ts';
import { SoundShelf } from '#engine/graph/sound-shelf.ts';
import type { Block, FrameRange, Frames } from '#engine/quantities.ts';
import { mixOf, type Project } from './document.ts';
import { Mixer, type TrackInput } from './mixer.ts';
import { type SampleStore, TrackReader } from './track-reader.ts';

const BLOCK_FRAMES: Frames = 16_384;

export interface RenderOptions {
  /** Goes on past the range until the effects have died away. */
  ringsOut?: boolean;
  /** Clicks that are added before the master fader, for as long as the range lasts. */
  metronome?: Graph | null;
  /** Hears of effects that had to be silenced. */
  warn?: (text: string) => void;
}

/**
 * The mix of a range, offline, through the reader and mixer that playback uses. `channels` is at most
 * the project's `outputChannels`. Each block is valid until the next is asked for.
 */
export function* renderProject(
  project: Project,
  store: SampleStore,
  range: FrameRange,
  channels: number,
  { ringsOut, metronome, warn }: RenderOptions = {},
): Generator<Block> {
  const { sampleRate } = project;
  const [reader, sounds] = [new TrackReader(store, sampleRate), new SoundShelf(sampleRate, store)];
  const mixer = new Mixer(mixOf(project), BLOCK_FRAMES, sounds);
  const clicks = metronome && {
    runner: new GraphRunner(metronome, sampleRate, { sounds }),
    block: createBlock(2, BLOCK_FRAMES),
  };
  clicks?.runner.clock.setTempo(project.tempo);
  clicks?.runner.clock.moveTo(range.start - mixer.latency);
  const tracks = new Map(project.tracks.map((track) => [track.id, track]));
  let position = range.start;
  const input: TrackInput = (id, target, frames) => reader.read(tracks.get(id)!, position, target, frames);

  function mix(source: TrackInput | null, frames: Frames): Block {
    mixer.mixTracks(source, frames, position);
    mixer.runMasterEffects(frames, position);
    if (clicks && position < range.end + mixer.latency) {
      clicks.runner.render(clicks.block, 0, frames);
      addBlock(clicks.block, mixer.bus, frames);
    }
    mixer.applyMasterFader(frames, position);
    for (const fault of mixer.takeFaults()) warn?.(fault);
    position += frames;
    foldChannels(mixer.bus, channels, frames);
    return sliceBlock(mixer.bus.slice(0, channels), 0, frames);
  }

  function* mixed(): Generator<Block> {
    while (position < range.end) yield mix(input, Math.min(BLOCK_FRAMES, range.end - position));
  }

  try {
    const tail = new TailWatch(ringsOut ? mixer.longestSilence : null, sampleRate);
    yield* rungOut(mixed(), { latency: mixer.latency, tail, processSilence: (frames) => mix(null, frames) });
  } finally {
    mixer.release();
    clicks?.runner.release();
  }
}
