import { constants, setPriority } from 'node:os';
import { MessageChannel, type MessagePort, Worker } from 'node:worker_threads';
import type { Frames } from '#engine/quantities.ts';
import { type Bundle, bundlePath } from '../../built-files.ts';
import { connectRpc, type Port } from '../../rpc.ts';
import { SerialQueue } from '../../serial-queue.ts';
import type { EngineApi, EngineEvents, ProjectUpdate } from '../engine-api.ts';
import type { PrefetchApi } from './prefetch-worker.ts';
import type { RenderApi } from './render-worker.ts';
import { allocateRing, type RingMemory } from './track-ring.ts';

/** The engine process's main thread. It keeps the render and prefetch threads in step, and does no more. */

/** An ordinary exit would wait for a write that a vanished device never takes. */
function die(): void {
  process.kill(process.pid, 'SIGKILL');
}

// Threads inherit the priority, so this comes before any starts.
try {
  setPriority(constants.priority.PRIORITY_HIGH);
} catch {
  // Linux and macOS grant it only to users who are set up for audio work.
}

const playedRun = new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT);

function startThread(bundle: Bundle, workerData: unknown, ...transferList: MessagePort[]): Worker {
  return new Worker(bundlePath(bundle), { workerData, transferList })
    .on('error', (error) => console.error(error))
    .on('exit', die);
}

const relay: EngineEvents = {
  report: (report) => void host.report.asEvent(report),
  reportTake: (report) => void host.reportTake.asEvent(report),
  warn: (text) => void host.warn.asEvent(text),
};
const { port1: takePort, port2: takeWorkerPort } = new MessageChannel();
const renderer = connectRpc<RenderApi>(
  startThread('render-worker', { playedRun, takePort }, takePort),
  relay,
);
const prefetcher = connectRpc<PrefetchApi>(startThread('prefetch-worker', playedRun), relay);
const queue = new SerialQueue();
let last: ProjectUpdate | undefined;

let hasTakeWorker = false;

/** What is sent to it before it runs waits in its port. */
function startTakeWorker(): void {
  if (!hasTakeWorker) connectRpc(startThread('take-worker', takeWorkerPort, takeWorkerPort), relay);
  hasTakeWorker = true;
}

async function stop(): Promise<Frames | null> {
  const position = await renderer.stop();
  await prefetcher.halt();
  return position;
}

async function update(next: ProjectUpdate): Promise<void> {
  const isFreshStart =
    next.sourceFolder !== last?.sourceFolder || next.mix.sampleRate !== last.mix.sampleRate;
  if (isFreshStart) await stop();

  const ringChannels = new Map(
    isFreshStart ? [] : last?.mix.tracks.map(({ id, channels }) => [id, channels]),
  );
  const newRings = new Map<string, RingMemory>();
  for (const { id, channels } of next.changedTracks) {
    if (ringChannels.get(id) !== channels) newRings.set(id, allocateRing(channels, next.mix.sampleRate));
  }
  // A fader move needs nothing from the disk, and so does not wait for it.
  const needsDisk =
    isFreshStart || next.changedTracks.length > 0 || next.mix.tracks.length !== ringChannels.size;
  if (needsDisk) await prefetcher.update(next, newRings, isFreshStart);
  await renderer.update(next.mix, newRings);
  last = next;
}

const channel: Port = {
  postMessage: (message) => process.send?.(message, undefined, undefined, (error) => error && die()),
  on: (event, listener) => process.on(event, listener),
};

const host = connectRpc<EngineEvents>(channel, {
  listDevices: () => renderer.listDevices(),
  open(request) {
    if (request.wantsInput) startTakeWorker();
    return queue.run(() => renderer.open(request));
  },
  update: (next) => queue.run(() => update(next)),
  play: (request) =>
    queue.run(async () => {
      const course = { startRun: 0, startPosition: request.from, end: request.end, loop: request.loop };
      if (request.take) startTakeWorker();
      await renderer.stop();
      await prefetcher.cue(course);
      await renderer.start(course, request);
    }),
  steer: (goal) =>
    queue.run(async () => {
      const course = await prefetcher.steer(goal);
      if (course) await renderer.steer(course);
    }),
  stop: () => queue.run(stop),
  endTake: () => queue.run(() => renderer.endTake()),
  setMonitoring: (isOn) => queue.run(() => renderer.setMonitoring(isOn)),
  setSynth: (name, request) => renderer.setSynth(name, request),
  playSynth: (name, events) => renderer.playSynth(name, events),
  watch: (watch) => renderer.watch(watch),
  loopBack: (probe, frames) => queue.run(() => renderer.loopBack(probe, frames)),
} satisfies EngineApi);

process.on('disconnect', die);
// Ctrl+C reaches every process of a terminal, and it is for the host to decide what follows.
process.on('SIGINT', () => undefined);
