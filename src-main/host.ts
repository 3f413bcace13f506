import { isDiagramFileName, isInstrumentFileName, isMidiFileName } from '#engine/formats/file-names.ts';
import { emptyProject } from '#engine/project/document.ts';
import type { Settings } from './api/settings.ts';
import type { HostState } from './api/state.ts';
import { AudioOutput } from './audio/audio-output.ts';
import { Recorder } from './audio/recorder.ts';
import { Transport } from './audio/transport.ts';
import { describeError } from './describe-error.ts';
import { AutomationWriter } from './effects/automation-writer.ts';
import { Presets } from './effects/presets.ts';
import { Importer } from './jobs/importer.ts';
import { type JobContext, Jobs } from './jobs/jobs.ts';
import { Library } from './library/library.ts';
import { MidiControl } from './midi/midi-control.ts';
import { importSong } from './midi/midi-files.ts';
import { NoteRecorder } from './midi/note-recorder.ts';
import { Plugins } from './plugins/plugins.ts';
import { importLabels, isLabelFileName } from './project/labels.ts';
import { Projects } from './project/projects.ts';
import { Session } from './project/session.ts';
import { openInstrumentFile } from './sampler/sampler-commands.ts';
import { StateStore } from './state-store.ts';
import { isPresetFileName } from './storage/preset-files.ts';
import { ProjectFolder } from './storage/project-folder.ts';
import { projectFolderOf } from './storage/project-paths.ts';
import { SettingsFile } from './storage/settings-file.ts';
import { metronomeSoundsFolder, pluginFolder, userDataFolder } from './storage/user-data.ts';
import { openDiagramFile } from './synth/diagram-commands.ts';
import { ALL_STOPPED, Synths } from './synth/synths.ts';

function initialState(settings: Settings): HostState {
  return {
    project: emptyProject(),
    document: { name: '', path: null, sourceFolder: '', isModified: false, missingChannelIds: [] },
    history: { steps: [], position: 0 },
    hasClipboard: false,
    recent: [],
    recoverable: [],
    preview: null,
    arrivals: [],
    take: null,
    notesGoTo: null,
    midi: { devices: [], systemFault: null, player: null, learning: null },
    library: { revision: 0, batch: null, audition: null },
    plugins: { folder: '', entries: [] },
    wantsInput: false,
    jobs: [],
    notices: [],
    transport: { mode: 'stopped', position: 0, loop: null },
    writesAutomation: false,
    isMetronomeOn: false,
    ownPresets: [],
    synths: ALL_STOPPED,
    diagramsOpened: 0,
    opened: { instruments: 0, player: 'sampler' },
    audio: { status: 'connecting' },
    underruns: 0,
    settings,
  };
}

/** The application without a face. Each shell makes one and connects windows or commands to it. */
export class Host {
  readonly home: string;
  readonly state: StateStore;
  readonly session: Session;
  readonly projects: Projects;
  readonly jobs: Jobs;
  readonly importer: Importer;
  readonly output: AudioOutput;
  readonly transport: Transport;
  readonly recorder: Recorder;
  readonly synths: Synths;
  readonly presets: Presets;
  readonly automation: AutomationWriter;
  readonly midi: MidiControl;
  readonly noteRecorder: NoteRecorder;
  readonly library: Library;
  readonly plugins: Plugins;
  readonly #settingsFile: SettingsFile;
  #closed: Promise<void> | undefined;

  constructor(home: string = userDataFolder()) {
    this.home = home;
    this.#settingsFile = new SettingsFile(home);
    const { settings, warning } = this.#settingsFile.load();
    this.state = new StateStore(initialState(settings));
    if (warning) this.state.notify('warning', warning);

    this.plugins = new Plugins(this.state, pluginFolder(home));
    this.session = new Session(this.state, ProjectFolder.untitled(home));
    this.jobs = new Jobs(this.state);
    this.importer = new Importer(this.state, this.session, this.jobs, (job, path, fileName) =>
      this.#openDocument(job, path, fileName),
    );
    this.output = new AudioOutput(this.state, metronomeSoundsFolder(home), this.plugins.ready);
    this.transport = new Transport(this.state, this.output);
    this.synths = new Synths(this.state, this.output);
    this.recorder = new Recorder(this);
    this.projects = new Projects(this);
    this.presets = new Presets(this);
    this.automation = new AutomationWriter(this);
    this.midi = new MidiControl(this);
    this.noteRecorder = new NoteRecorder(this);
    this.library = new Library(this.state, home);
  }

  /** Opens the first project among the paths, and imports the rest into it. Failures become notices. */
  async openPaths(paths: readonly string[]): Promise<void> {
    await this.plugins.ready;
    const [project, ...otherProjects] = paths.filter((path) => projectFolderOf(path));
    if (project)
      await this.projects
        .open(project, false)
        .catch((error: unknown) => this.state.notify('error', describeError(error)));
    for (const other of otherProjects)
      this.state.notify('warning', `${other}: only one project can be open at a time`);
    await this.importer.importPaths(paths.filter((path) => !projectFolderOf(path)));
  }

  /** For a file that is no audio. Returns false if its name is not that of any document either. */
  async #openDocument(job: JobContext, path: string, fileName: string): Promise<boolean> {
    if (isLabelFileName(fileName)) await importLabels(this, path, fileName);
    else if (isDiagramFileName(fileName)) await openDiagramFile(this, path, false, fileName);
    else if (isPresetFileName(fileName)) this.presets.import(path, fileName);
    else if (isMidiFileName(fileName)) await importSong(this, path, fileName);
    else if (isInstrumentFileName(fileName)) await openInstrumentFile(this, job, 'sampler', path, fileName);
    else return false;
    return true;
  }

  /** The change holds for this run even if it cannot be saved. */
  async changeSettings(changes: Partial<Settings>): Promise<void> {
    const given = Object.entries(changes).filter(([, value]) => value !== undefined);
    this.state.set({ settings: { ...this.state.current.settings, ...Object.fromEntries(given) } });
    await this.#settingsFile.save(this.state.current.settings);
  }

  /** Unsaved work is offered at the next start, unless it is to be discarded. */
  close({ discards } = { discards: false }): Promise<void> {
    return (this.#closed ??= (async () => {
      await this.recorder.finish();
      await Promise.all([this.output.close(), this.jobs.close(), this.library.close()]);
      await this.projects.close(discards);
      await this.plugins.close();
    })());
  }
}
