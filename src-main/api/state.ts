import type { Loudness } from '#engine/dsp/loudness/loudness-meter.ts';
import type { NewAudio } from '#engine/project/edits/add-audio.ts';
import type { Project } from '#engine/project/document.ts';
import type { HistoryStep } from '#engine/project/history.ts';
import type { Level } from '#engine/dsp/level-meter.ts';
import type { Frames, Hertz, Seconds } from '#engine/quantities.ts';
import type { LibraryState } from './library.ts';
import type { MidiState } from './midi.ts';
import type { PluginState } from './plugins.ts';
import type { Settings } from './settings.ts';
import type { SynthName, SynthRun, SynthTelemetry } from './synths.ts';
import type { WatchedTelemetry } from './watch.ts';

export interface TimeRange {
  start: Seconds;
  end: Seconds;
}

export interface Job {
  id: number;
  label: string;
  /** From 0 to 1, or null while the job waits for a worker. */
  progress: number | null;
}

/** When the job with this label ends, the window reads its waveforms again. */
export type PeaksJobLabel = 'Drawing waveforms';

/** Audio that is still being stored. It is shown as it grows, and joins the project once whole. */
export interface Arrival extends NewAudio {
  jobId: number;
  expectedFrames: Frames;
}

export interface Notice {
  id: number;
  severity: 'info' | 'warning' | 'error';
  text: string;
}

export interface TransportState {
  mode: 'stopped' | 'playing' | 'paused';
  /** Where playback began, or where it is paused. Telemetry has the moving playhead. */
  position: Seconds;
  loop: TimeRange | null;
}

export interface Device {
  name: string;
  hostApi: string;
  inputChannels: number;
  outputChannels: number;
  defaultSampleRate: Hertz;
}

export interface OpenDevice {
  name: string;
  hostApi: string;
  sampleRate: Hertz;
  channels: number;
  blockFrames: Frames;
  input: { name: string; channels: number } | null;
}

export type DeviceState =
  | { status: 'connecting' }
  | { status: 'open'; device: OpenDevice }
  | { status: 'unavailable'; reason: string };

/** Where the open project is kept. */
export interface DocumentState {
  name: string;
  /** Null until it is first saved. */
  path: string | null;
  sourceFolder: string;
  isModified: boolean;
  missingChannelIds: string[];
}

export interface ProjectOnDisk {
  name: string;
  path: string;
}

/** A project with changes that were never saved, and that no running Waveloom has open. */
export interface RecoverableProject extends ProjectOnDisk {
  changedAtMs: number;
}

/** One of the user's effect presets. */
export interface OwnPreset {
  name: string;
  category: string;
  path: string;
}

/** All that the host knows and the window shows. The window gets it once, then patches to it. */
export interface HostState {
  project: Project;
  document: DocumentState;
  history: { steps: HistoryStep[]; position: number };
  hasClipboard: boolean;
  recent: ProjectOnDisk[];
  recoverable: RecoverableProject[];
  /** The result of an operation, which is heard in place of the project while it plays. */
  preview: Project | null;
  arrivals: Arrival[];
  /** What is being recorded. */
  take: NewAudio | null;
  /** The track that notes are being recorded on. */
  notesGoTo: string | null;
  midi: MidiState;
  library: LibraryState;
  plugins: PluginState;
  /** The input is open only while it is wanted, since that shows as a microphone in use. */
  wantsInput: boolean;
  jobs: Job[];
  notices: Notice[];
  transport: TransportState;
  /** Knobs that are moved during playback are recorded into their lanes. */
  writesAutomation: boolean;
  isMetronomeOn: boolean;
  /** Empty until `listPresets` has been called. */
  ownPresets: OwnPreset[];
  /** Null for one that is silent. */
  synths: Record<SynthName, SynthRun | null>;
  /** Rises each time that another diagram takes the place of the open one, so that the window can show it. */
  diagramsOpened: number;
  /** The same for samplers, and the player that last got an instrument or samples. */
  opened: { instruments: number; player: string };
  audio: DeviceState;
  /** Gaps in the sound during playback, since the count was last reset. */
  underruns: number;
  settings: Settings;
}

/** Where the metronome is, as heard. A bar begins at each multiple of `perBar`. */
export interface Beat {
  beats: number;
  perSecond: number;
  perBar: number;
}

/** What changes too often to be state. */
export interface Telemetry {
  /** What is audible now, or null when nothing plays. */
  position: Seconds | null;
  /** Of the master bus, since the last telemetry. */
  levels: Level[];
  /** Of the master bus, since playback began or the meter was reset. */
  loudness: Loudness | null;
  inputLevels: Level[];
  trackPeaks: Record<string, number>;
  synths: SynthTelemetry;
  watched: WatchedTelemetry | null;
  beat: Beat | null;
  /** The share of real time that rendering takes. */
  load: number;
  /** From rendering a sample to hearing it, as far as the stream shows. */
  latency: Seconds;
}

export interface FolderListing {
  path: string;
  parent: string | null;
  entries: { name: string; path: string; isFolder: boolean }[];
  /** Home, music and drives, for the chooser's side bar. */
  places: { name: string; path: string }[];
}
