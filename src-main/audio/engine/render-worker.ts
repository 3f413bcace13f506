import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { sincReader } from '#engine/dsp/shifting/sinc-reader.ts';
import type { PlayEvent } from '#engine/graph/events.ts';
import { SoundShelf } from '#engine/graph/sound-shelf.ts';
import { applyPatches, type Patch } from '#engine/patches.ts';
import type { Course } from '#engine/project/course.ts';
import { emptyProject, type Mix, mixOf, withRenewedGraphs } from '#engine/project/document.ts';
import type { Block, Frames, Hertz } from '#engine/quantities.ts';
import { SAWTOOTH_WAVE, TRIANGLE_WAVE } from '#engine/units/generators/oscillator.ts';
import type { Device, OpenDevice } from '../../api/state.ts';
import type { SynthName } from '../../api/synths.ts';
import type { Watch } from '../../api/watch.ts';
import { Beacon } from '../../plugins/beacon.ts';
import type { PluginCode } from '../../plugins/compile.ts';
import { PluginRuntime } from '../../plugins/runtime.ts';
import { connectRpc } from '../../rpc.ts';
import type {
  EngineEvents,
  MetronomeRequest,
  PlayedMessage,
  PlayRequest,
  StreamRequest,
  TakeRequest,
} from '../engine-api.ts';
import { Capture } from './capture.ts';
import { DeviceFeed, mostFramesMixed } from './device-feed.ts';
import { DeviceStream } from './device-stream.ts';
import type { KeyboardMessage } from './live-input.ts';
import { MasterBus } from './master-bus.ts';
import { loadPortAudio } from './portaudio.ts';
import { inRealTime } from './real-time.ts';
import { SharedRun } from './shared-run.ts';
import type { SoundDelivery } from './sound-supply.ts';
import { SynthRack } from './synth-rack.ts';
import type { TakeApi } from './take-worker.ts';
import { type RingMemory, TrackRing } from './track-ring.ts';
import { Watcher } from './watcher.ts';

export interface RenderApi {
  listDevices(): Device[];
  open(request: StreamRequest): OpenDevice;
  /** A new rate or bus width ends playback. */
  update(mixPatches: Patch[], newRings: Map<string, RingMemory>): void;
  stock(delivery: SoundDelivery): void;
  usePlugins(codes: readonly PluginCode[]): void;
  start(course: Course, request: PlayRequest): void;
  steer(course: Course): void;
  stop(): Promise<Frames | null>;
  endTake(): Promise<void> | undefined;
  setMonitoring(isOn: boolean): void;
  setSynth(name: SynthName, patches: Patch[]): void;
  playLive(player: string | null, events: readonly PlayEvent[]): void;
  takePlayed(): PlayedMessage[];
  setKeyboardPlayer(player: string): void;
  setMetronome(request: MetronomeRequest): void;
  watch(watch: Watch): void;
  resetLoudness(): void;
  loopBack(probe: Float32Array, frames: Frames): Promise<Float32Array>;
}

const REPORT_MS = { lively: 25, idle: 250 };

const shared = workerData as {
  playedRun: SharedArrayBuffer;
  takePort: MessagePort;
  midiPort: MessagePort;
  beacon: SharedArrayBuffer;
};
const playedRun = new SharedRun(shared.playedRun);
const takes = connectRpc<TakeApi>(shared.takePort, {});
const watcher = new Watcher();
const plugins = new PluginRuntime(
  new Beacon(shared.beacon),
  (serial, fault) => void supervisor.pluginFailed.asEvent({ ...fault, serial, hasHung: false }),
);
const shelves = new Map<Hertz, SoundShelf>();
let mix: Mix | undefined;
let metronome: MetronomeRequest = { isOn: false, values: {} };
let keyboardPlayer: string | null = null;
let stream: DeviceStream;
let synths: SynthRack;
let feed: DeviceFeed;

let capture: Capture | undefined;
let playId = 0;
let underruns = 0;

/** Sounds for a new rate come before the mix that has it. */
function shelfAt(sampleRate: Hertz): SoundShelf {
  if (!shelves.has(sampleRate)) shelves.set(sampleRate, new SoundShelf(sampleRate));
  return shelves.get(sampleRate)!;
}

/** Once the stream runs, there is no time to make these. */
function prepareTables(): void {
  for (const tables of [SAWTOOTH_WAVE, TRIANGLE_WAVE, sincReader()]) tables.prepare();
}

function feedFor(next: Mix): DeviceFeed {
  const sounds = shelfAt(next.sampleRate);
  const bus = new MasterBus(next, mostFramesMixed(stream.device), sounds, playedRun, synths);
  synths.follow(sounds);
  bus.metronome.set(metronome);
  bus.input.setPlayer(keyboardPlayer);
  return new DeviceFeed(next, stream.device, bus);
}

/** The addon tells of a gap once, to whichever of the read and the write ends first. */
function countGap(): void {
  if (feed.bus.isSounding) underruns++;
  capture?.markDropout();
}

function beginTake(request: TakeRequest): void {
  if (!request.synth) return capture?.beginTake(request, stream.framesWritten + feed.lead);
  void takes.begin.asEvent(request);
  const append = (block: Block): void => void takes.append.asEvent(block);
  synths.setTake({
    name: request.synth,
    channels: request.channelIds.length,
    wait: feed.bus.playback.countIn,
    append,
  });
}

function endTake(): Promise<void> | undefined {
  if (!synths.isRecording) return capture?.endTake();
  synths.setTake(null);
  return takes.end();
}

function takePlayed(): PlayedMessage[] {
  const inFlight = feed.framesInFlight(stream.latency);
  return feed.bus.played.splice(0).map((played) => ({ ...played, frame: played.frame - inFlight }));
}

function report(load: number): void {
  const { bus, meter, sampleRate } = feed;
  const { playback, mixer } = bus;
  const inFlight = feed.framesInFlight(stream.latency);
  const position = playback.heardPosition(inFlight);
  void supervisor.report.asEvent({
    playId,
    played: takePlayed(),
    position: position === null ? null : position / sampleRate,
    ended: playback.hasBeenHeardOut(inFlight),
    levels: meter.take(),
    loudness: feed.loudness.read(),
    trackPeaks: mixer.takeTrackPeaks(),
    inputLevels: capture?.input.meter.take() ?? [],
    synths: synths.takeTelemetry(),
    watched: watcher.take(),
    beat: bus.metronome.beatHeard((inFlight - mixer.latency) / sampleRate),
    underruns: underruns + playback.starvations,
    latency: stream.latency,
    load,
  });
  for (const fault of [...synths.takeFaults(), ...mixer.takeFaults()]) void supervisor.warn.asEvent(fault);
  // The input went on while the tracks waited for the disk, so a take is out of step from here.
  if (playback.starvations > 0) capture?.markDropout();
  playback.starvations = underruns = 0;
}

/** Messages are handled while a write waits for room, so they always fall between two blocks. */
async function feedDevice(): Promise<never> {
  for (;;) {
    const sinceMs = performance.now();
    let busyMs = 0;
    let elapsedMs = 0;
    let isLively = capture !== undefined;
    while (elapsedMs < (isLively ? REPORT_MS.lively : REPORT_MS.idle)) {
      const { isSounding, mixer } = feed.bus;
      const startMs = performance.now();
      watcher.attach(
        watcher.graph === null ? null : (synths.runnerOf(watcher.graph) ?? mixer.runnerOf(watcher.graph)),
      );
      const block = feed.nextBlock();
      capture?.addToOutput(block);
      const written = stream.write(block);
      busyMs += performance.now() - startMs;
      if (await written) countGap();
      isLively ||= isSounding;
      elapsedMs = performance.now() - sinceMs;
    }
    report(busyMs / elapsedMs);
  }
}

const supervisor = connectRpc<Pick<EngineEvents, 'report' | 'warn' | 'pluginFailed'>>(parentPort!, {
  listDevices: () =>
    loadPortAudio()
      .getDevices()
      .map(({ name, hostAPIName, maxInputChannels, maxOutputChannels, defaultSampleRate }) => ({
        name,
        hostApi: hostAPIName,
        inputChannels: maxInputChannels,
        outputChannels: maxOutputChannels,
        defaultSampleRate,
      })),
  open(request) {
    stream = inRealTime(() => DeviceStream.open(loadPortAudio(), request, prepareTables));
    const { device } = stream;
    synths = new SynthRack(shelfAt(device.sampleRate), mostFramesMixed(device));
    feed = feedFor({
      ...mixOf(emptyProject()),
      sampleRate: device.sampleRate,
      outputChannels: request.outputChannels,
    });
    if (device.input) capture = new Capture(stream, device.input.channels, takes);
    void capture?.run(countGap);
    void feedDevice();
    shared.midiPort.on('message', (message: KeyboardMessage) => feed.bus.input.receive(message));
    return device;
  },
  update(mixPatches, newRings) {
    mix = applyPatches(mix, mixPatches)!;
    const { rings } = feed.bus.playback;
    if (feed.suits(mix)) feed.bus.update(mix);
    else {
      feed.bus.release();
      feed = feedFor(mix);
    }
    const ringOf = (id: string): TrackRing => {
      const memory = newRings.get(id);
      return memory ? new TrackRing(memory) : rings.get(id)!;
    };
    feed.bus.playback.rings = new Map(mix.tracks.map(({ id }) => [id, ringOf(id)]));
  },
  usePlugins(codes) {
    plugins.use(codes);
    if (mix) feed.bus.update((mix = withRenewedGraphs(mix)));
    synths.replan();
  },
  stock({ sampleRate, keys, added }) {
    for (const [key, arrays] of added) shelfAt(sampleRate).entries.set(key, arrays);
    for (const shelf of shelves.values()) shelf.keepOnly(shelf.sampleRate === sampleRate ? keys : []);
  },
  start(course, request) {
    ({ playId } = request);
    // Only a seek or the end of a pause fades in, and those go on with the same measurement.
    if (!request.fadeIn) feed.loudness.reset();
    feed.bus.start(course, request);
    if (request.take) beginTake(request.take);
  },
  steer: (course) => feed.bus.playback.steer(course),
  stop: () => feed.bus.playback.stop(),
  endTake,
  setSynth: (name, patches) => synths.set(name, applyPatches(synths.requestOf(name), patches)),
  playLive: (player, events) => events.forEach((event) => feed.bus.play(player, event)),
  takePlayed,
  setKeyboardPlayer: (player) => feed.bus.input.setPlayer((keyboardPlayer = player)),
  setMetronome: (request) => feed.bus.metronome.set((metronome = request)),
  watch: (watch) => watcher.watch(watch),
  resetLoudness: () => feed.loudness.reset(),
  setMonitoring(isOn) {
    if (capture) capture.input.isMonitored = isOn;
  },
  loopBack: (probe, frames) => capture!.loopBack(probe, frames),
} satisfies RenderApi);
