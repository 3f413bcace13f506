import type { Graph } from '#engine/graph/document.ts';
import type { PlayEvent } from '#engine/graph/events.ts';
import type { Patch } from '#engine/patches.ts';
import type { Course } from '#engine/project/course.ts';
import type { Tempo, TrackContent } from '#engine/project/document.ts';
import type { ClickValues } from '#engine/project/metronome.ts';
import type { TimedMessage } from '#engine/project/midi-part.ts';
import type { Frames } from '#engine/quantities.ts';
import type { HeardMessage, MidiDevices, MidiSettings } from '../api/midi.ts';
import type { AudioSettings } from '../api/settings.ts';
import type { Device, OpenDevice, Telemetry } from '../api/state.ts';
import type { SynthName, SynthRun } from '../api/synths.ts';
import type { Watch } from '../api/watch.ts';
import type { PluginCode } from '../plugins/compile.ts';
import type { PluginFailure } from '../plugins/supply.ts';

export interface StreamRequest {
  settings: AudioSettings;
  outputChannels: number;
  wantsInput: boolean;
}

export interface TakeRequest {
  sourceFolder: string;
  channelIds: string[];
  /** Null takes the stream's own estimate. */
  latencyMs: number | null;
  /** Null records the input. */
  synth: SynthName | null;
}

export interface SynthRequest {
  run: SynthRun;
  graph: Graph;
  tempo: Tempo;
}

export interface MetronomeRequest {
  isOn: boolean;
  values: ClickValues;
}

export interface TakeReport {
  /** On the disk so far. */
  frames: Frames;
  /** Where there have been gaps since the last report. */
  dropouts: Frames[];
  /** Why no more can be written. */
  failure: string | null;
}

export interface ProjectUpdate {
  sourceFolder: string;
  /** Where the metronome's own sounds are. */
  soundFolder: string;
  /** From the last mix, so that each thread can tell by identity which effects are unchanged. */
  mixPatches: Patch[];
  /** Only the tracks whose samples differ from the last update's. */
  changedTracks: TrackContent[];
}

export type Goal = Pick<Course, 'end' | 'ringsOut' | 'loop'>;

export interface PlayRequest extends Goal {
  /** Comes back in reports, so that a late one is not taken for news of the next playback. */
  playId: number;
  from: Frames;
  /** Set when the start is an interruption. A start from a selection's edge is played as it is. */
  fadeIn: boolean;
  /** How long the metronome plays before the tracks and the take begin. */
  countIn: Frames;
  take: TakeRequest | null;
}

export interface PlayedMessage extends TimedMessage {
  trackId: string;
}

export interface Report extends Telemetry {
  /** What was played live on tracks since the last report, each at the frame that its player was hearing. */
  played: PlayedMessage[];
  playId: number;
  /** Since the last report. */
  underruns: number;
  /** The last frame has been heard. */
  ended: boolean;
}

/** What the host may ask of the engine process. Calls take effect in the order made. */
export interface EngineApi {
  listDevices(): Promise<Device[]>;
  /** Once in a process's life. */
  open(request: StreamRequest): Promise<OpenDevice>;
  update(update: ProjectUpdate): Promise<void>;
  play(request: PlayRequest): Promise<void>;
  /** Changes where playback ends or loops, without a break. */
  steer(goal: Goal): Promise<void>;
  /** Returns where the sound stopped, or null if none was playing. */
  stop(): Promise<Frames | null>;
  /** Returns once all of the take is on the disk. */
  endTake(): Promise<void>;
  setMonitoring(isOn: boolean): Promise<void>;
  // These keep their order among themselves, and do not wait behind the disk as the others may.
  usePlugins(codes: readonly PluginCode[]): Promise<void>;
  /** The patches lead from its last `SynthRequest` or null to the next. An instrument is too large to send whole at each edit. */
  setSynth(name: SynthName, patches: Patch[]): Promise<void>;
  /** With no player, they are for all. */
  playLive(player: string | null, events: readonly PlayEvent[]): Promise<void>;
  /** What the next report would have had as `played`. */
  takePlayed(): Promise<PlayedMessage[]>;
  listenToMidi(settings: MidiSettings, player: string): Promise<void>;
  setMetronome(request: MetronomeRequest): Promise<void>;
  watch(watch: Watch): Promise<void>;
  resetLoudness(): Promise<void>;
  /** Plays a probe, and returns so many frames of the input from its start. */
  loopBack(probe: Float32Array, frames: Frames): Promise<Float32Array>;
}

export interface EngineEvents {
  /** Comes several times a second for as long as the device takes sound. */
  report(report: Report): void;
  reportTake(report: TakeReport): void;
  warn(text: string): void;
  reportMidiDevices(devices: MidiDevices): void;
  hearMidi(heard: HeardMessage[]): void;
  hearTempo(quartersPerMinute: number): void;
  pluginFailed(failure: PluginFailure): void;
}
