import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import type { PlayEvent } from '#engine/graph/events.ts';
import type { Course } from '#engine/project/course.ts';
import { emptyProject, type Mix } from '#engine/project/document.ts';
import type { Block, Frames } from '#engine/quantities.ts';
import { SAWTOOTH_WAVE, TRIANGLE_WAVE } from '#engine/units/generators/oscillator.ts';
import type { Device, OpenDevice } from '../../api/state.ts';
import type { SynthName, Watch } from '../../api/synths.ts';
import { connectRpc } from '../../rpc.ts';
import type { EngineEvents, PlayRequest, StreamRequest, SynthRequest, TakeRequest } from '../engine-api.ts';
import { Capture } from './capture.ts';
import { DeviceFeed, mostFramesMixed } from './device-feed.ts';
import { DeviceStream } from './device-stream.ts';
import { loadPortAudio } from './portaudio.ts';
import { SharedRun } from './shared-run.ts';
import { SynthRack } from './synth-rack.ts';
import type { TakeApi } from './take-worker.ts';
import { type RingMemory, TrackRing } from './track-ring.ts';

export interface RenderApi {
  listDevices(): Device[];
  open(request: StreamRequest): OpenDevice;
  /** A new rate or bus width ends playback. */
  update(mix: Mix, newRings: Map<string, RingMemory>): void;
  start(course: Course, request: PlayRequest): void;
  steer(course: Course): void;
  stop(): Promise<Frames | null>;
  endTake(): Promise<void> | undefined;
  setMonitoring(isOn: boolean): void;
  setSynth(name: SynthName, request: SynthRequest | null): void;
  playSynth(name: SynthName, events: readonly PlayEvent[]): void;
  watch(watch: Watch): void;
  loopBack(probe: Float32Array, frames: Frames): Promise<Float32Array>;
}

const REPORT_MS = { lively: 25, idle: 250 };

const shared = workerData as { playedRun: SharedArrayBuffer; takePort: MessagePort };
const playedRun = new SharedRun(shared.playedRun);
const takes = connectRpc<TakeApi>(shared.takePort, {});
let stream: DeviceStream;
let synths: SynthRack;
let feed: DeviceFeed;
let rings = new Map<string, TrackRing>();
let capture: Capture | undefined;
let playId = 0;
let underruns = 0;

/** The addon tells of a gap once, to whichever of the read and the write ends first. */
function countGap(): void {
  if (feed.playback.isPlaying || synths.isSounding) underruns++;
  capture?.markDropout();
}

function beginTake(request: TakeRequest): void {
  if (!request.synth) return capture?.beginTake(request, stream.framesWritten + feed.lead);
  void takes.begin.asEvent(request);
  const append = (block: Block): void => void takes.append.asEvent(block);
  synths.setTake({ name: request.synth, channels: request.channelIds.length, append });
}

function endTake(): Promise<void> | undefined {
  if (!synths.isRecording) return capture?.endTake();
  synths.setTake(null);
  return takes.end();
}

function report(load: number): void {
  const { playback, meter, sampleRate } = feed;
  const inFlight = feed.framesInFlight(stream.latency);
  const position = playback.heardPosition(inFlight);
  void supervisor.report.asEvent({
    playId,
    position: position === null ? null : position / sampleRate,
    ended: playback.hasBeenHeardOut(inFlight),
    levels: meter.take(),
    trackPeaks: playback.mixer.takeTrackPeaks(),
    inputLevels: capture?.input.meter.take() ?? [],
    synths: synths.takeTelemetry(),
    underruns: underruns + playback.starvations,
    latency: stream.latency,
    load,
  });
  for (const fault of synths.takeFaults()) void supervisor.warn.asEvent(fault);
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
      const { isPlaying } = feed.playback;
      const startMs = performance.now();
      const block = feed.nextBlock();
      capture?.addToOutput(block);
      const written = stream.write(block);
      busyMs += performance.now() - startMs;
      if (await written) countGap();
      isLively ||= isPlaying || synths.isSounding;
      elapsedMs = performance.now() - sinceMs;
    }
    report(busyMs / elapsedMs);
  }
}

const supervisor = connectRpc<Pick<EngineEvents, 'report' | 'warn'>>(parentPort!, {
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
    // Once the stream runs, there is no time to make these.
    for (const wave of [SAWTOOTH_WAVE, TRIANGLE_WAVE]) wave.prepare();
    stream = DeviceStream.open(loadPortAudio(), request);
    const { device } = stream;
    synths = new SynthRack(device.sampleRate, mostFramesMixed(device));
    feed = new DeviceFeed(
      { ...emptyProject(), sampleRate: device.sampleRate, outputChannels: request.outputChannels },
      device,
      playedRun,
      synths,
    );
    if (device.input) capture = new Capture(stream, device.input.channels, takes);
    void capture?.run(countGap);
    void feedDevice();
    return device;
  },
  update(mix, newRings) {
    if (!feed.suits(mix)) feed = new DeviceFeed(mix, stream.device, playedRun, synths);
    synths.follow(mix);
    const ringOf = (id: string): TrackRing => {
      const memory = newRings.get(id);
      return memory ? new TrackRing(memory) : rings.get(id)!;
    };
    rings = new Map(mix.tracks.map(({ id }) => [id, ringOf(id)]));
    feed.playback.update(mix, rings);
  },
  start(course, request) {
    ({ playId } = request);
    feed.playback.start(course, request.fadeIn);
    if (request.take) beginTake(request.take);
  },
  steer: (course) => feed.playback.steer(course),
  stop: () => feed.playback.stop(),
  endTake,
  setSynth: (name, request) => synths.set(name, request),
  playSynth: (name, events) => synths.play(name, events),
  watch: (watch) => synths.watch(watch),
  setMonitoring(isOn) {
    if (capture) capture.input.isMonitored = isOn;
  },
  loopBack: (probe, frames) => capture!.loopBack(probe, frames),
} satisfies RenderApi);
