import { messageOf } from '#engine/errors.ts';
import type { Hertz } from '#engine/quantities.ts';
import type { HeardMessage, MidiDevices } from '../api/midi.ts';
import { type AudioSettings, audioSettingsSchema } from '../api/settings.ts';
import type { Device, HostState, OpenDevice } from '../api/state.ts';
import { NO_WATCH, type Watch } from '../api/watch.ts';
import { Emitter } from '../emitter.ts';
import { pluginSupply } from '../plugins/supply.ts';
import { SerialQueue } from '../serial-queue.ts';
import type { StateChange, StateStore } from '../state-store.ts';
import type { Report, TakeReport } from './engine-api.ts';
import { EngineClient } from './engine-client.ts';

/** Each try starts a process, so they grow rarer while no device turns up. Play tries at once. */
const RETRY_MS = { afterLoss: 1000, first: 10_000, last: 30_000 };

function hasInput({ audio }: HostState): boolean | undefined {
  return audio.status === 'open' ? audio.device.input !== null : undefined;
}

function needsSync({ before, after }: StateChange): boolean {
  const heard = ({ project, preview, document, settings, plugins }: HostState): unknown[] => [
    plugins,
    preview ?? project,
    document.sourceFolder,
    settings.monitorsInput,
  ];
  return heard(before).some((part, index) => part !== heard(after)[index]);
}

function needsNewStream({ before, after }: StateChange): boolean {
  const keys = audioSettingsSchema.keyof().options;
  return (
    (before.wantsInput !== after.wantsInput && after.wantsInput !== hasInput(after)) ||
    before.project.outputChannels !== after.project.outputChannels ||
    (before.settings !== after.settings && keys.some((key) => before.settings[key] !== after.settings[key]))
  );
}

function substitutionWarning(wanted: AudioSettings, device: OpenDevice): string | undefined {
  if (wanted.outputDevice !== null && wanted.outputDevice !== device.name) {
    return `"${wanted.outputDevice}" is not connected, so sound goes to "${device.name}"`;
  }
  if (wanted.inputDevice !== null && device.input && wanted.inputDevice !== device.input.name) {
    return `"${wanted.inputDevice}" is not connected, so the input is "${device.input.name}"`;
  }
  if (wanted.sampleRate !== null && wanted.sampleRate !== device.sampleRate) {
    return `"${device.name}" does not run at ${wanted.sampleRate} Hz, so it runs at ${device.sampleRate} Hz`;
  }
  return undefined;
}

/** Keeps an engine running on the chosen device, with the project in it, for as long as there is a device. */
export class AudioOutput {
  readonly reports = new Emitter<Report>();
  readonly takeReports = new Emitter<TakeReport>();
  readonly midiDevices = new Emitter<MidiDevices>();
  readonly midiHeard = new Emitter<HeardMessage[]>();
  /** In quarter notes a minute. */
  readonly midiTempo = new Emitter<number>();
  readonly #state: StateStore;
  readonly #soundFolder: string;
  readonly #connections = new SerialQueue();
  #engine: EngineClient | null = null;
  #opening: EngineClient | null = null;
  #retryTimer: NodeJS.Timeout | undefined;
  #retryMs = RETRY_MS.first;
  #isWanted = false;
  #watch = NO_WATCH;

  constructor(state: StateStore, soundFolder: string, pluginsAreRead: Promise<void>) {
    void this.#connections.run(() => pluginsAreRead);
    this.#state = state;
    this.#soundFolder = soundFolder;
    state.changes.subscribe((change) => {
      if (this.#isWanted && needsNewStream(change)) void this.connect();
      else if (needsSync(change)) this.#sync(change.after);
      const { before, after } = change;
      if (
        before.isMetronomeOn !== after.isMetronomeOn ||
        before.settings.metronome !== after.settings.metronome
      )
        this.#syncMetronome(after);
    });
  }

  /** Opens the device anew. It never rejects: the state tells how it went. */
  connect(): Promise<void> {
    this.#isWanted = true;
    this.#retryMs = RETRY_MS.first;
    const opened = this.#reopen();
    this.#state.set({ audio: { status: 'connecting' } });
    return opened;
  }

  /** The engine as it is now, without waiting for one. */
  get engine(): EngineClient | null {
    return this.#engine;
  }

  /** Tries to connect if need be, and throws the reason if there is no device. */
  async requireEngine(): Promise<EngineClient> {
    const engine = await this.#connections.run(async () => {
      if (!this.#engine) await this.#open();
      return this.#engine;
    });
    if (engine) return engine;
    const { audio } = this.#state.current;
    throw new Error(
      `There is no sound output: ${audio.status === 'unavailable' ? audio.reason : 'it is closed'}`,
    );
  }

  /** Opens the input too, if it is not open yet. */
  async requireInput(): Promise<{
    engine: EngineClient;
    input: NonNullable<OpenDevice['input']>;
    sampleRate: Hertz;
  }> {
    this.#state.set({ wantsInput: true });
    const engine = await this.requireEngine().catch(() => null);
    const { audio } = this.#state.current;
    if (!engine || audio.status !== 'open' || !audio.device.input)
      throw new Error('Recording needs an input, and none could be opened');
    return { engine, input: audio.device.input, sampleRate: audio.device.sampleRate };
  }

  /** Asks a new process, since a running PortAudio never notices devices that come or go. */
  async listDevices(): Promise<Device[]> {
    const lister = new EngineClient({}, this.#soundFolder);
    const devices = await lister.api.listDevices().finally(() => lister.end());
    const { audio } = this.#state.current;
    if (audio.status !== 'open') return devices;

    // ALSA does not list a card that is in use, even by us.
    const { name, hostApi, channels, sampleRate, input } = audio.device;
    const inputChannels = input?.name === name ? input.channels : 0;
    const isListed = devices.some(
      (device) => device.name === name && device.hostApi === hostApi && device.outputChannels > 0,
    );
    return isListed
      ? devices
      : [
          ...devices,
          { name, hostApi, inputChannels, outputChannels: channels, defaultSampleRate: sampleRate },
        ];
  }

  /** An engine that has ended says so itself. */
  watch(watch: Watch): void {
    this.#watch = watch;
    this.#engine?.api.watch(watch).catch(() => undefined);
  }

  async close(): Promise<void> {
    this.#isWanted = false;
    await this.#opening?.end();
    await this.#reopen();
  }

  async #retire(): Promise<void> {
    const old = this.#engine;
    this.#engine = null;
    await old?.end();
  }

  #reopen(): Promise<void> {
    const retired = this.#retire();
    return this.#connections.run(() => retired.then(() => this.#open()));
  }

  async #open(): Promise<void> {
    clearTimeout(this.#retryTimer);
    await this.#retire();
    if (!this.#isWanted) return;

    const { settings, project, wantsInput } = this.#state.current;
    const engine = new EngineClient(
      {
        report: (report) => this.reports.emit(report),
        reportTake: (report) => this.takeReports.emit(report),
        warn: (text) => this.#state.notify('warning', text),
        reportMidiDevices: (devices) => this.midiDevices.emit(devices),
        hearMidi: (heard) => this.midiHeard.emit(heard),
        hearTempo: (quarters) => this.midiTempo.emit(quarters),
        pluginFailed: (failure) => {
          // The engine goes first, so that it is not sent what it can no longer answer.
          if (failure.hasHung) void this.connect();
          pluginSupply.failures.emit(failure);
        },
      },
      this.#soundFolder,
    );
    this.#opening = engine;
    try {
      const device = await engine.api.open({ settings, outputChannels: project.outputChannels, wantsInput });
      this.#engine = engine;
      this.#sync(this.#state.current);
      this.#syncMetronome(this.#state.current);
      this.watch(this.#watch);
      this.#state.set({ audio: { status: 'open', device } });
      const warning = substitutionWarning(settings, device);
      if (warning) this.#state.notify('warning', warning);
      void engine.ended.then((cause) => this.#onEnded(engine, device, cause));
    } catch (error) {
      await engine.end();
      if (!wantsInput || !this.#isWanted) return this.#becomeUnavailable(messageOf(error));
      // Playback goes on without the input. Giving that up opens the stream anew.
      this.#state.notify('error', `There is no sound input: ${messageOf(error)}`);
      this.#state.set({ wantsInput: false });
    } finally {
      this.#opening = null;
    }
  }

  #onEnded(engine: EngineClient, device: OpenDevice, cause: string): void {
    if (engine !== this.#engine) return;
    this.#engine = null;
    this.#state.notify('warning', `Sound output on "${device.name}" was lost: ${cause}`);
    // An engine that keeps dying is not given the quick try again.
    if (this.#retryMs === RETRY_MS.first) this.#retryMs = RETRY_MS.afterLoss;
    this.#becomeUnavailable(cause);
  }

  #becomeUnavailable(reason: string): void {
    if (!this.#isWanted) return;
    this.#state.set({ audio: { status: 'unavailable', reason }, isMetronomeOn: false });
    this.#retryTimer = setTimeout(() => void this.requireEngine().catch(() => undefined), this.#retryMs);
    this.#retryMs = Math.min(2 * this.#retryMs, RETRY_MS.last);
  }

  #syncMetronome({ isMetronomeOn, settings }: HostState): void {
    const engine = this.#engine;
    engine?.api
      .setMetronome({ isOn: isMetronomeOn, values: settings.metronome })
      .catch((error: unknown) => engine.end(messageOf(error)));
  }

  /** An engine that has missed an update would play the wrong thing, so it is replaced. */
  #sync({ project, preview, document, settings }: HostState): void {
    const engine = this.#engine;
    if (!engine) return;
    const updates = [
      engine.usePlugins(pluginSupply.codes),
      engine.sync(preview ?? project, document.sourceFolder),
      engine.api.setMonitoring(settings.monitorsInput),
    ];
    Promise.all(updates).catch((error: unknown) => engine.end(messageOf(error)));
  }
}
