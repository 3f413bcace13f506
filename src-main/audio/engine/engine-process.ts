import { constants, setPriority } from 'node:os';
import { MessageChannel, type MessagePort, Worker } from 'node:worker_threads';
import { applyPatches } from '#engine/patches.ts';
import type { Mix } from '#engine/project/document.ts';
import { clickGraph } from '#engine/project/metronome.ts';
import type { Frames } from '#engine/quantities.ts';
import type { SynthName } from '../../api/synths.ts';
import { type Bundle, bundlePath } from '../../built-files.ts';
import type { MidiApi } from '../../midi/midi-worker.ts';
import { Beacon, describeHang, PATIENCE_MS } from '../../plugins/beacon.ts';
import { connectRpc, type Port, type Remote } from '../../rpc.ts';
import { SerialQueue } from '../../serial-queue.ts';
import type { EngineApi, EngineEvents, ProjectUpdate, SynthRequest } from '../engine-api.ts';
import type { PrefetchApi } from './prefetch-worker.ts';
import type { RenderApi } from './render-worker.ts';
import { SoundSupply } from './sound-supply.ts';
import { allocateRing, type RingMemory } from './track-ring.ts';

/** The engine process's main thread. It keeps the render and prefetch threads in step, and supplies sounds. */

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
  reportMidiDevices: (devices) => void host.reportMidiDevices.asEvent(devices),
  hearMidi: (heard) => void host.hearMidi.asEvent(heard),
  hearTempo: (quarters) => void host.hearTempo.asEvent(quarters),
  pluginFailed: (failure) => void host.pluginFailed.asEvent(failure),
};
const beacon = new Beacon();
beacon.watch(PATIENCE_MS.live, (serial) =>
  relay.pluginFailed({ serial, hasHung: true, line: null, cause: describeHang(PATIENCE_MS.live) }),
);
const { port1: takePort, port2: takeWorkerPort } = new MessageChannel();
const { port1: midiPort, port2: midiWorkerPort } = new MessageChannel();
const renderer = connectRpc<RenderApi>(
  startThread('render-worker', { playedRun, takePort, midiPort, beacon: beacon.memory }, takePort, midiPort),
  relay,
);
const prefetcher = connectRpc<PrefetchApi>(startThread('prefetch-worker', playedRun), relay);
const queue = new SerialQueue();
const sounds = new SoundSupply(
  (delivery) => void renderer.stock.asEvent(delivery),
  (text) => relay.warn(text),
);
/** The mix as the host last told it, and as the threads last got it. */
let told: Mix | undefined;
let last: { mix: Mix; sourceFolder: string } | undefined;

const synths = new Map<SynthName, SynthRequest | null>();
let midi: Remote<MidiApi> | undefined;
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

async function update({ sourceFolder, mixPatches, changedTracks }: ProjectUpdate, mix: Mix): Promise<void> {
  const { sampleRate, tracks } = mix;
  const isFreshStart = sourceFolder !== last?.sourceFolder || sampleRate !== last.mix.sampleRate;
  if (isFreshStart) await stop();

  const ringChannels = new Map(
    isFreshStart ? [] : last?.mix.tracks.map(({ id, channels }) => [id, channels]),
  );
  const newRings = new Map<string, RingMemory>();
  for (const { id, channels } of changedTracks) {
    if (ringChannels.get(id) !== channels) newRings.set(id, allocateRing(channels, sampleRate));
  }
  // A fader move needs nothing from the disk, and so does not wait for it.
  if (isFreshStart || changedTracks.length > 0 || tracks.length !== ringChannels.size)
    await prefetcher.update({
      sourceFolder,
      sampleRate,
      trackIds: tracks.map(({ id }) => id),
      changedTracks,
      newRings,
      isFreshStart,
    });
  await renderer.update(mixPatches, newRings);
  last = { mix, sourceFolder };
}

/** Its sounds are read at once, since a synth that needs their rate and folder does not wait in the queue. */
function receive(next: ProjectUpdate): Promise<void> {
  const mix = (told = applyPatches(told, next.mixPatches)!);
  sounds.follow(mix.sampleRate, [next.sourceFolder, next.soundFolder]);
  sounds.supply(
    'mix',
    [...mix.tracks.flatMap(({ effects, instrument }) => [effects, instrument]), mix.master.effects].filter(
      (graph) => graph !== null,
    ),
  );
  return queue.run(() => update(next, mix));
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
  update: receive,
  play: (request) =>
    queue.run(async () => {
      const { from, end, ringsOut, loop } = request;
      const course = { startRun: 0, startPosition: from, end, ringsOut, loop };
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
  usePlugins: (codes) => renderer.usePlugins(codes),
  setSynth(name, patches) {
    const request = applyPatches(synths.get(name) ?? null, patches);
    synths.set(name, request);
    sounds.supply(name, request ? [request.graph] : []);
    return renderer.setSynth(name, patches);
  },
  async listenToMidi(settings, player) {
    midi ??= connectRpc<MidiApi>(startThread('midi-worker', midiWorkerPort, midiWorkerPort), relay);
    await Promise.all([renderer.setKeyboardPlayer(player), midi.configure(settings)]);
  },
  setMetronome(request) {
    sounds.supply('metronome', [clickGraph(request.values)]);
    return renderer.setMetronome(request);
  },
  playLive: (player, events) => renderer.playLive(player, events),
  takePlayed: () => renderer.takePlayed(),
  watch: (watch) => renderer.watch(watch),
  resetLoudness: () => renderer.resetLoudness(),
  loopBack: (probe, frames) => queue.run(() => renderer.loopBack(probe, frames)),
} satisfies EngineApi);

process.on('disconnect', die);
// Ctrl+C reaches every process of a terminal, and it is for the host to decide what follows.
process.on('SIGINT', () => undefined);
