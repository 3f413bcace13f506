import { SoundShelf } from '#engine/graph/sound-shelf.ts';
import { mixOf } from '#engine/project/document.ts';
import { MasterBus } from '#main/audio/engine/master-bus.ts';
import { Prefetcher } from '#main/audio/engine/prefetcher.ts';
import { SharedRun } from '#main/audio/engine/shared-run.ts';
import { SynthRack } from '#main/audio/engine/synth-rack.ts';
import { allocateRing, TrackRing } from '#main/audio/engine/track-ring.ts';
import { concatenate } from './signals.ts';

const BLOCK = 250;

/** The engine's two threads, taking turns in one. With a course, it has started to play. */
export function engine({ project, store }, course = null) {
  const playedRun = new SharedRun(new SharedArrayBuffer(4));
  const memory = new Map(
    project.tracks.map(({ id, channels }) => [id, allocateRing(channels, project.sampleRate)]),
  );
  const prefetcher = new Prefetcher(store, project.sampleRate, playedRun);
  const sounds = new SoundShelf(project.sampleRate, store);
  const synths = new SynthRack(sounds, BLOCK);
  const bus = new MasterBus(mixOf(project), BLOCK, sounds, playedRun, synths);
  prefetcher.setTracks([...memory.keys()], project.tracks, memory);
  bus.playback.rings = new Map([...memory].map(([id, ring]) => [id, new TrackRing(ring)]));

  function start({ countIn = 0, ...way }) {
    const whole = { startRun: 0, loop: null, ringsOut: false, ...way };
    prefetcher.cue(whole);
    bus.start(whole, { fadeIn: false, countIn });
  }
  if (course) start(course);

  function* blocks(frames, diskRuns) {
    for (let done = 0; done < frames; done += BLOCK) {
      if (diskRuns) prefetcher.topUp();
      bus.render(Math.min(BLOCK, frames - done));
      yield bus.block.map((samples) => samples.subarray(0, Math.min(BLOCK, frames - done)));
    }
  }
  const play = (frames, diskRuns = true) => concatenate(blocks(frames, diskRuns));
  return { bus, synths, prefetcher, playback: bus.playback, start, play };
}
