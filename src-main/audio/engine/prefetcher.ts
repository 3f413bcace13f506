import { createBlock, sliceBlock } from '#engine/dsp/blocks.ts';
import { type Course, divert, framesBeforeJump, positionAt } from '#engine/project/course.ts';
import type { TrackContent } from '#engine/project/document.ts';
import { type SampleStore, TrackReader } from '#engine/project/track-reader.ts';
import type { Block, Frames, Hertz } from '#engine/quantities.ts';
import type { Goal } from '../engine-api.ts';
import type { SharedRun } from './shared-run.ts';
import { ringFramesAt, type RingMemory, TrackRing } from './track-ring.ts';

const CHUNKS_PER_RING = 16;
/** Enough to start on. The rest of the ring fills while these play. */
const STARTING_CHUNKS = 4;
const BLEND_FRAMES: Frames = 256;

interface Lane {
  content: TrackContent;
  ring: TrackRing;
  /** The next run to write. An edit sets it back. */
  cursor: Frames;
  filled: Frames;
  /** The ring holds a stale sound at the cursor, to be faded out of. */
  isStale: boolean;
}

/** Reads tracks from the disk into their rings, ahead of the thread that plays them. */
export class Prefetcher {
  readonly #reader: TrackReader;
  readonly #playedRun: SharedRun;
  readonly #chunk: Block;
  readonly #chunkFrames: Frames;
  #lanes = new Map<string, Lane>();
  #course: Course | null = null;
  #played: Frames = 0;

  constructor(store: SampleStore, sampleRate: Hertz, playedRun: SharedRun) {
    this.#reader = new TrackReader(store, sampleRate);
    this.#playedRun = playedRun;
    this.#chunkFrames = ringFramesAt(sampleRate) / CHUNKS_PER_RING;
    this.#chunk = createBlock(2, this.#chunkFrames);
  }

  /** `newRings` has a ring for each changed track that is new, or whose channel count is. */
  setTracks(trackIds: string[], changed: TrackContent[], newRings: Map<string, RingMemory>): void {
    const played = this.#readPlayed();
    for (const content of changed) {
      const memory = newRings.get(content.id);
      const lane = this.#lanes.get(content.id);
      if (memory) {
        const ring = new TrackRing(memory);
        this.#lanes.set(content.id, { content, ring, cursor: played, filled: played, isStale: false });
      } else if (lane) {
        lane.content = content;
        this.#rewind(lane, played + this.#chunkFrames);
      }
    }
    const kept = new Set(trackIds);
    this.#lanes = new Map([...this.#lanes].filter(([id]) => kept.has(id)));
    this.#fill(STARTING_CHUNKS);
  }

  /** Only while nothing reads the rings. */
  cue(course: Course): void {
    this.#course = course;
    this.#played = 0;
    this.#playedRun.store(0);
    for (const lane of this.#lanes.values()) Object.assign(lane, { cursor: 0, filled: 0, isStale: false });
    this.#fill(STARTING_CHUNKS);
  }

  /** Returns the new course, which parts from the old a little way ahead of the playhead. */
  steer(goal: Goal): Course | null {
    if (!this.#course) return null;
    const fork = this.#readPlayed() + this.#chunkFrames;
    this.#fill(2);
    this.#course = divert(this.#course, fork, goal);
    for (const lane of this.#lanes.values()) this.#rewind(lane, fork);
    this.#fill(STARTING_CHUNKS);
    return this.#course;
  }

  halt(): void {
    this.#course = null;
  }

  /** Writes one more chunk of each track that has room. Returns false once all are full. */
  topUp(): boolean {
    return this.#advance(this.#readPlayed() + (CHUNKS_PER_RING - 1) * this.#chunkFrames);
  }

  #readPlayed(): Frames {
    return (this.#played = this.#playedRun.load(this.#played));
  }

  #rewind(lane: Lane, run: Frames): void {
    if (lane.cursor <= run) return;
    lane.cursor = run;
    lane.isStale = true;
  }

  #fill(chunks: number): void {
    const until = this.#readPlayed() + chunks * this.#chunkFrames;
    while (this.#advance(until));
  }

  /** A chunk at a time across the tracks, since playback can go only as far as the shortest. */
  #advance(until: Frames): boolean {
    let advanced = false;
    for (const lane of this.#lanes.values()) {
      if (!this.#course || lane.cursor >= until) continue;
      this.#readChunk(lane.content, this.#course, lane.cursor);
      lane.ring.write(lane.cursor, this.#chunk, this.#chunkFrames, lane.isStale ? BLEND_FRAMES : 0);
      lane.isStale = false;
      lane.cursor += this.#chunkFrames;
      lane.filled = Math.max(lane.filled, lane.cursor);
      lane.ring.filled.store(lane.filled);
      advanced = true;
    }
    return advanced;
  }

  #readChunk(content: TrackContent, course: Course, run: Frames): void {
    for (let done = 0; done < this.#chunkFrames;) {
      const frames = Math.min(this.#chunkFrames - done, framesBeforeJump(course, run + done));
      this.#reader.read(
        content,
        positionAt(course, run + done),
        sliceBlock(this.#chunk, done, done + frames),
        frames,
      );
      done += frames;
    }
  }
}
