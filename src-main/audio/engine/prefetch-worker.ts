import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '#engine/errors.ts';
import type { Course } from '#engine/project/course.ts';
import type { SampleStore } from '#engine/project/track-reader.ts';
import type { Hertz } from '#engine/quantities.ts';
import { connectRpc } from '../../rpc.ts';
import { FileSampleStore } from '../../storage/file-sample-store.ts';
import type { EngineEvents, Goal, ProjectUpdate } from '../engine-api.ts';
import { Prefetcher } from './prefetcher.ts';
import { SharedRun } from './shared-run.ts';
import type { RingMemory } from './track-ring.ts';

interface TrackUpdate extends Pick<ProjectUpdate, 'sourceFolder' | 'changedTracks'> {
  sampleRate: Hertz;
  trackIds: string[];
  newRings: Map<string, RingMemory>;
  /** A new rate or folder must come with every track, each in a new ring. */
  isFreshStart: boolean;
}

export interface PrefetchApi {
  update(update: TrackUpdate): void;
  cue(course: Course): void;
  steer(goal: Goal): Course | null;
  halt(): void;
}

const POLL_MS = 20;

const playedRun = new SharedRun(workerData as SharedArrayBuffer);
const unreadable = new Set<string>();
let files: FileSampleStore | undefined;
let prefetcher: Prefetcher | undefined;
let poll: NodeJS.Timeout | undefined;

/** A source that cannot be read plays as silence, so that the other tracks go on. */
const store: SampleStore = {
  read(channelId, start, target) {
    try {
      files?.read(channelId, start, target);
    } catch (error) {
      target.fill(0);
      if (!unreadable.has(channelId)) void supervisor.warn.asEvent(messageOf(error));
      unreadable.add(channelId);
    }
  },
};

/** Returns to the event loop between chunks, so that a seek never waits for the rings to fill. */
function keepFilling(): void {
  poll = setTimeout(keepFilling, prefetcher?.topUp() ? 0 : POLL_MS);
}

const supervisor = connectRpc<Pick<EngineEvents, 'warn'>>(parentPort!, {
  update({ sourceFolder, sampleRate, trackIds, changedTracks, newRings, isFreshStart }) {
    if (isFreshStart) {
      files?.close();
      files = new FileSampleStore(sourceFolder);
      prefetcher = new Prefetcher(store, sampleRate, playedRun);
    }

    prefetcher?.setTracks(trackIds, changedTracks, newRings);
  },
  cue(course) {
    prefetcher?.cue(course);
    clearTimeout(poll);
    poll = setTimeout(keepFilling);
  },
  steer: (goal) => prefetcher?.steer(goal) ?? null,
  halt() {
    clearTimeout(poll);
    prefetcher?.halt();
    files?.close();
  },
} satisfies PrefetchApi);
