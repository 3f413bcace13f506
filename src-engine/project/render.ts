import { sliceBlock } from '#engine/dsp/blocks.ts';
import { foldChannels } from '#engine/dsp/fold-channels.ts';
import type { Block, FrameRange, Frames } from '#engine/quantities.ts';
import type { Project } from './document.ts';
import { Mixer, type TrackInput } from './mixer.ts';
import { type SampleStore, TrackReader } from './track-reader.ts';

const BLOCK_FRAMES: Frames = 16_384;

/**
 * The mix of a range, offline, through the reader and mixer that playback uses. `channels` is at most
 * the project's `outputChannels`. Each block is valid until the next is asked for.
 */
export function* renderProject(
  project: Project,
  store: SampleStore,
  range: FrameRange,
  channels: number,
): Generator<Block> {
  const reader = new TrackReader(store, project.sampleRate);
  const mixer = new Mixer(project, BLOCK_FRAMES);
  const tracks = new Map(project.tracks.map((track) => [track.id, track]));
  let position = range.start;
  const input: TrackInput = (id, target, frames) => reader.read(tracks.get(id)!, position, target, frames);

  for (; position < range.end; position += BLOCK_FRAMES) {
    const frames = Math.min(BLOCK_FRAMES, range.end - position);
    mixer.render(input, frames);
    foldChannels(mixer.bus, channels, frames);
    yield sliceBlock(mixer.bus.slice(0, channels), 0, frames);
  }
}
