import { parentPort, workerData } from 'node:worker_threads';
import type { Course } from '#engine/project/course.ts';
import { emptyProject, type Mix } from '#engine/project/document.ts';
import type { Frames } from '#engine/quantities.ts';
import type { AudioSettings } from '../../api/settings.ts';
import type { Device, OpenDevice } from '../../api/state.ts';
import { connectRpc } from '../../rpc.ts';
import type { EngineEvents } from '../engine-api.ts';
import { DeviceFeed } from './device-feed.ts';
import { OutputStream } from './output-stream.ts';
import { loadPortAudio } from './portaudio.ts';
import { SharedRun } from './shared-run.ts';
import { type RingMemory, TrackRing } from './track-ring.ts';

export interface RenderApi {
  listDevices(): Device[];
  open(settings: AudioSettings, channels: number): OpenDevice;
  /** A new rate or bus width ends playback. */
  update(mix: Mix, newRings: Map<string, RingMemory>): void;
  start(course: Course, playId: number, fadeIn: boolean): void;
  steer(course: Course): void;
  stop(): Promise<Frames | null>;
}

const REPORT_MS = { playing: 25, idle: 250 };

const playedRun = new SharedRun(workerData as SharedArrayBuffer);
let stream: OutputStream;
let feed: DeviceFeed;
let rings = new Map<string, TrackRing>();
let playId = 0;

function report(load: number, deviceUnderruns: number): void {
  const { playback, meter, sampleRate } = feed;
  const inFlight = feed.framesInFlight(stream.latency);
  const position = playback.heardPosition(inFlight);
  void supervisor.report.asEvent({
    playId,
    position: position === null ? null : position / sampleRate,
    ended: playback.hasBeenHeardOut(inFlight),
    levels: meter.take(),
    trackPeaks: playback.mixer.takeTrackPeaks(),
    underruns: deviceUnderruns + playback.starvations,
    latency: stream.latency,
    load,
  });
  playback.starvations = 0;
}

/** Messages are handled while a write waits for room, so they always fall between two blocks. */
async function feedDevice(): Promise<never> {
  for (;;) {
    const sinceMs = performance.now();
    let busyMs = 0;
    let underruns = 0;
    let elapsedMs = 0;
    let wasPlaying = false;
    while (elapsedMs < (wasPlaying ? REPORT_MS.playing : REPORT_MS.idle)) {
      const { isPlaying } = feed.playback;
      const startMs = performance.now();
      const written = stream.write(feed.nextBlock());
      busyMs += performance.now() - startMs;
      if ((await written) && isPlaying) underruns++;
      wasPlaying ||= isPlaying;
      elapsedMs = performance.now() - sinceMs;
    }
    report(busyMs / elapsedMs, underruns);
  }
}

const supervisor = connectRpc<Pick<EngineEvents, 'report'>>(parentPort!, {
  listDevices: () =>
    loadPortAudio()
      .getDevices()
      .map(({ name, hostAPIName, maxOutputChannels, defaultSampleRate }) => ({
        name,
        hostApi: hostAPIName,
        outputChannels: maxOutputChannels,
        defaultSampleRate,
      })),
  open(settings, channels) {
    stream = OutputStream.open(loadPortAudio(), settings, channels);
    const { device } = stream;
    feed = new DeviceFeed(
      { ...emptyProject(), sampleRate: device.sampleRate, outputChannels: channels },
      device,
      playedRun,
    );
    void feedDevice();
    return device;
  },
  update(mix, newRings) {
    if (!feed.suits(mix)) feed = new DeviceFeed(mix, stream.device, playedRun);
    const ringOf = (id: string): TrackRing => {
      const memory = newRings.get(id);
      return memory ? new TrackRing(memory) : rings.get(id)!;
    };
    rings = new Map(mix.tracks.map(({ id }) => [id, ringOf(id)]));
    feed.playback.update(mix, rings);
  },
  start(course, id, fadeIn) {
    playId = id;
    feed.playback.start(course, fadeIn);
  },
  steer: (course) => feed.playback.steer(course),
  stop: () => feed.playback.stop(),
} satisfies RenderApi);
