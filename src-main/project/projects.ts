import { existsSync, renameSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { InputError } from '#engine/errors.ts';
import { channelIdsOf, emptyProject, holdsWork } from '#engine/project/document.ts';
import { channelIdsInUse } from '#engine/project/sources-in-use.ts';
import type { PeaksJobLabel } from '../api/state.ts';
import { errorCode, FileError, namingFile } from '../describe-error.ts';
import type { Host } from '../host.ts';
import { describeJobs, type JobContext } from '../jobs/jobs.ts';
import { SerialQueue } from '../serial-queue.ts';
import { addRecentProject, recentProjects, recoverableProjects } from '../storage/known-projects.ts';
import { writeSavedProject } from '../storage/project-document.ts';
import { type Opened, ProjectFolder, readProject } from '../storage/project-folder.ts';
import {
  liesInProject,
  projectFolderOf,
  projectName,
  sourcesPath,
  withProjectExtension,
} from '../storage/project-paths.ts';
import { syncFolder, temporaryPathBeside } from '../storage/replace-file.ts';
import { copySources, lacksPeaks, removeUnusedSources } from '../storage/source-upkeep.ts';
import { notedTakes, noteTake } from '../storage/takes.ts';
import { addTake } from './add-take.ts';

const READ_ONLY_CODES = ['EROFS', 'EACCES', 'EPERM'];

/** New, open, save and recover. They take turns, and wait for the jobs that use the old folder. */
export class Projects {
  readonly #host: Host;
  readonly #turns = new SerialQueue();

  constructor(host: Host) {
    this.#host = host;
    this.#listKnown();
  }

  create(discards: boolean): Promise<void> {
    return this.#turns.run(() => {
      this.#checkMayLeave(discards);
      return this.#switchTo(
        { folder: ProjectFolder.untitled(this.#host.home), project: emptyProject(), warnings: [] },
        discards,
      );
    });
  }

  open(typed: string, discards: boolean): Promise<void> {
    return this.#turns.run(async () => {
      const path = projectFolderOf(typed) ?? typed;
      if (path === this.#host.session.folder.path) return;
      this.#checkMayLeave(discards);
      await this.#switchTo(await this.#openOrCopy(path), discards);
    });
  }

  save(): Promise<void> {
    return this.#turns.run(() => {
      const { session } = this.#host;
      if (!session.folder.saved) throw new InputError('The project has no name yet');
      session.folder.save(session.project);
      session.publish();
    });
  }

  /** The new project appears whole or not at all, and never in the place of anything. */
  saveAs(typed: string): Promise<void> {
    const { session, jobs, home } = this.#host;
    const path = withProjectExtension(typed);
    if (path === session.folder.path) return this.save();
    return this.#turns.run(async () => {
      if (existsSync(path)) throw new FileError(path, 'it already exists; choose another name');
      if (liesInProject(home, path)) throw new FileError(path, 'it would lie inside another project');
      this.#checkNotRecording();
      await jobs.runAlone(`Saving ${projectName(path)}`, (job) =>
        namingFile(path, () => this.#moveTo(path, job)),
      );
    });
  }

  async #moveTo(path: string, job: JobContext): Promise<void> {
    const { session } = this.#host;
    const { folder: old } = session;
    const draft = temporaryPathBeside(path);
    try {
      await mkdir(sourcesPath(draft), { recursive: true });
      await this.#copyAudio(sourcesPath(draft), job);
      // Nothing waits from here on, so no edit or take can fall between the two folders.
      for (const take of notedTakes(old.sources)) noteTake(sourcesPath(draft), take);
      syncFolder(sourcesPath(draft));
      writeSavedProject(draft, session.project);
      renameSync(draft, path);
      syncFolder(dirname(path));

      const folder = new ProjectFolder(path);
      folder.saved = session.project;
      this.#remember(folder);
      session.moveTo(folder);
      old.closeDiscardingChanges();
      for (const take of notedTakes(folder.sources)) addTake(this.#host, take);
      this.#warnOfMissingAudio();
    } finally {
      await rm(draft, { recursive: true, force: true });
    }
  }

  /** A recording that was asked for just before may begin, and even end, while this copies. */
  async #copyAudio(to: string, job: JobContext): Promise<void> {
    const copied = new Set<string>();
    for (;;) {
      job.signal.throwIfAborted();
      this.#checkNotRecording();
      const channelIds = [...this.#neededChannelIds()].filter((id) => !copied.has(id));
      if (channelIds.length === 0) return;
      await copySources(this.#host.session.folder.sources, to, channelIds, (progress) => {
        job.signal.throwIfAborted();
        job.setProgress(progress);
      });
      for (const id of channelIds) copied.add(id);
    }
  }

  #neededChannelIds(): Set<string> {
    const { session } = this.#host;
    const takes = notedTakes(session.folder.sources).flatMap(({ channelIds }) => channelIds);
    return new Set([...session.reachableChannelIds(), ...takes]);
  }

  discardRecoverable(path: string): void {
    if (!this.#host.state.current.recoverable.some((project) => project.path === path)) return;
    ProjectFolder.open(path, this.#host.home).folder.closeDiscardingChanges();
    this.#listKnown();
  }

  /** Forgets the undo history, and removes the audio that only it needed. Returns the bytes freed. */
  async removeUnusedAudio(): Promise<number> {
    const { session, jobs, transport } = this.#host;
    await transport.stop();
    const freed = await jobs.runAlone('Removing unused audio', ({ signal }) => {
      const { folder } = session;
      signal.throwIfAborted();
      folder.checkIsOurs();
      folder.journal.sync();
      session.forgetHistory('Remove unused audio');
      return removeUnusedSources(
        folder.sources,
        new Set([...this.#neededChannelIds(), ...channelIdsInUse(folder.saved ? [folder.saved] : [])]),
      );
    });
    return freed ?? 0;
  }

  /** Call last. Unsaved work is kept for the next start, unless it is to be discarded. */
  close(discards: boolean): Promise<void> {
    return this.#turns.run(() => this.#closeFolder(discards));
  }

  #closeFolder(discards: boolean): void {
    const { folder } = this.#host.session;
    const hasWork = this.#host.state.current.document.isModified || notedTakes(folder.sources).length > 0;
    if (hasWork && !discards) folder.closeKeepingChanges();
    else folder.closeDiscardingChanges();
  }

  #checkNotRecording(): void {
    const { take, notesGoTo } = this.#host.state.current;
    if (take || notesGoTo !== null) throw new InputError('Stop recording first');
  }

  #checkMayLeave(discards: boolean): void {
    const { document } = this.#host.state.current;
    this.#checkNotRecording();
    if (document.isModified && !discards)
      throw new InputError(`${document.name} has unsaved changes; save or close it first`);
  }

  async #openOrCopy(path: string): Promise<Opened> {
    try {
      return ProjectFolder.open(path, this.#host.home);
    } catch (error) {
      if (!(error instanceof FileError) || !READ_ONLY_CODES.includes(errorCode(error.cause) ?? ''))
        throw error;
    }
    const { project, warnings } = readProject(path, this.#host.home);
    const folder = ProjectFolder.untitled(this.#host.home);
    await namingFile(path, () =>
      copySources(sourcesPath(path), folder.sources, [...channelIdsInUse([project])], () => undefined),
    );
    return {
      folder,
      project,
      warnings: [...warnings, `${path}: it cannot be written to, so this is an untitled copy of it`],
    };
  }

  async #switchTo({ folder, project, warnings }: Opened, discards: boolean): Promise<void> {
    const { session, jobs, state, transport } = this.#host;
    const unfinished = state.current.jobs;
    transport.setLoop(null);
    await Promise.all([transport.stop(), jobs.cancelAll()]);
    this.#closeFolder(discards);
    const isRecovered = folder.saved ? project !== folder.saved : holdsWork(project);
    session.switchTo(
      folder,
      project,
      isRecovered ? 'Recover project' : folder.saved ? 'Open project' : 'New project',
    );
    for (const take of notedTakes(folder.sources)) addTake(this.#host, take);
    this.#remember(folder);

    const { name, isModified } = state.current.document;
    for (const warning of warnings) state.notify('warning', warning);
    if (isModified && warnings.length === 0) state.notify('info', `Recovered the unsaved changes of ${name}`);
    if (unfinished.length > 0)
      state.notify('warning', `Leaving the project cancelled ${describeJobs(unfinished)}`);
    this.#warnOfMissingAudio();
    const channelIds = [...channelIdsOf(project.tracks)].filter((id) => lacksPeaks(folder.sources, id));
    if (channelIds.length > 0)
      void jobs.start('Drawing waveforms' satisfies PeaksJobLabel, (job) =>
        job.run('rebuildPeaks', { sourceFolder: folder.sources, channelIds }),
      );
  }

  #warnOfMissingAudio(): void {
    const { state } = this.#host;
    const { missingChannelIds: ids, sourceFolder } = state.current.document;
    if (ids.length === 0) return;
    const files =
      ids
        .slice(0, 3)
        .map((id) => `${id}.f32`)
        .join(', ') + (ids.length > 3 ? ' and more' : '');
    state.notify(
      'warning',
      `${sourceFolder}: audio is missing or cut short (${files}). Clips and effects that use it are silent there`,
    );
  }

  #remember(folder: ProjectFolder): void {
    try {
      if (folder.saved) addRecentProject(this.#host.home, folder.path);
    } catch (error) {
      this.#host.state.notify('warning', new FileError('The list of recent projects', error).message);
    }
    this.#listKnown();
  }

  #listKnown(): void {
    const { home, state } = this.#host;
    state.set({ recent: recentProjects(home), recoverable: recoverableProjects(home) });
  }
}
