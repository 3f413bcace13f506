import { emptyProject } from '#engine/project/document.ts';
import type { Settings } from './api/settings.ts';
import { AudioOutput } from './audio/audio-output.ts';
import { Transport } from './audio/transport.ts';
import { Importer } from './jobs/importer.ts';
import { Jobs } from './jobs/jobs.ts';
import { StateStore } from './state-store.ts';
import { ProjectSession } from './storage/project-session.ts';
import { SettingsFile } from './storage/settings-file.ts';
import { userDataFolder } from './storage/user-data.ts';

/** The application without a face. Each shell makes one and connects windows or commands to it. */
export class Host {
  readonly state: StateStore;
  readonly session: ProjectSession;
  readonly jobs: Jobs;
  readonly importer: Importer;
  readonly output: AudioOutput;
  readonly transport: Transport;
  readonly #settingsFile: SettingsFile;

  constructor(home: string = userDataFolder()) {
    this.#settingsFile = new SettingsFile(home);
    const { settings, warning } = this.#settingsFile.load();
    this.state = new StateStore({
      project: emptyProject(),
      arrivals: [],
      jobs: [],
      notices: [],
      transport: { mode: 'stopped', position: 0, loop: null },
      audio: { status: 'connecting' },
      underruns: 0,
      settings,
    });
    if (warning) this.state.notify('warning', warning);

    this.session = new ProjectSession(this.state, home);
    this.jobs = new Jobs(this.state);
    this.importer = new Importer(this.state, this.session, this.jobs);
    this.output = new AudioOutput(this.state, this.session);
    this.transport = new Transport(this.state, this.output);
  }

  /** The change holds for this run even if it cannot be saved. */
  async changeSettings(changes: Partial<Settings>): Promise<void> {
    const given = Object.entries(changes).filter(([, value]) => value !== undefined);
    this.state.update(({ settings }) => Object.assign(settings, Object.fromEntries(given)));
    await this.#settingsFile.save(this.state.current.settings);
  }

  async close(): Promise<void> {
    await Promise.all([this.output.close(), this.jobs.close()]);
    await this.session.close();
  }
}
