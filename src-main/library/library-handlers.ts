import { join } from 'node:path';
import { InputError } from '#engine/errors.ts';
import { emptyProject } from '#engine/project/document.ts';
import { addAudio } from '#engine/project/edits/add-audio.ts';
import { setSampleRate } from '#engine/project/edits/sample-rate.ts';
import { refuseNotes } from '#engine/project/midi-clips.ts';
import type { ArgumentsOf, Handlers } from '../api/commands.ts';
import type { LIBRARY_COMMAND_SCHEMAS } from '../api/library.ts';
import { namingFile } from '../describe-error.ts';
import type { Host } from '../host.ts';
import { selectedExcerpt } from '../jobs/excerpt.ts';
import { previewUntilStopped } from '../project/preview.ts';
import { openInSampler } from '../sampler/sampler-commands.ts';
import { expandPath } from '../storage/folders.ts';
import { libraryAudioFolder } from '../storage/user-data.ts';
import { exportLibrary, importLibrary } from './exchange.ts';

async function pathsOf({ library }: Host, ids: readonly number[]): Promise<string[]> {
  const rows = await library.use((catalogue) => catalogue.rows(ids));
  const paths = rows.flatMap(({ path }) => path ?? []);
  if (paths.length === 0)
    throw new InputError(`${rows.at(0)?.name ?? 'That track'}: the library knows no file of it`);
  return paths;
}

async function audition(host: Host, { id, from }: ArgumentsOf<'audition'>): Promise<void> {
  const { jobs, session, library, state } = host;
  const [path] = await pathsOf(host, [id]);
  const source = await jobs.run('Reading for an audition', (job) =>
    namingFile(path, () => job.run('excerptOfFile', { path, from, sourceFolder: session.folder.sources })),
  );
  if (!source) return;
  // At the open project's rate and width, so that the engine goes on as it is.
  const { sampleRate, outputChannels, masterGainDb } = session.project;
  const project = { ...emptyProject(), outputChannels, masterGainDb };
  addAudio(project, { ...source, name: '', cues: [], at: 0 });
  setSampleRate(project, sampleRate);
  await previewUntilStopped(
    host,
    project,
    { start: 0, end: source.frames / source.sampleRate },
    session.folder.sources,
    [source],
  );
  library.announce({ audition: { id, from } });
  const { audition: own } = state.current.library;
  void state
    .until(({ preview }) => preview !== project)
    .then(() => state.current.library.audition === own && library.announce({ audition: null }));
}

export function libraryHandlers(host: Host): Pick<Handlers, keyof typeof LIBRARY_COMMAND_SCHEMAS> {
  const { library, state, jobs, session } = host;
  return {
    async addToLibrary({ paths }) {
      const [lists, others] = [true, false].map((isList) =>
        paths.map(expandPath).filter((path) => /\.xml$/i.test(path) === isList),
      );
      if (others.length > 0) await library.add(others);
      for (const path of lists) await importLibrary(host, path);
    },
    async addDemoToLibrary() {
      const folder = join(libraryAudioFolder(host.home), 'Demo');
      await jobs.run('Writing the demo', (job) => job.run('writeDemoFiles', { folder }));
      await library.add([folder]);
    },
    analyzeAgain: async ({ ids }) => library.add(await pathsOf(host, ids), true),
    cancelAnalysis: () => library.cancel(),
    checkLibraryFiles: () => library.checkFiles(),
    libraryRows: ({ query, start, count }) =>
      library.use((catalogue) => {
        const ids = catalogue.find(query);
        return {
          rows: catalogue.rows(ids.slice(start, start + count)),
          found: ids.length,
          total: catalogue.count,
        };
      }),
    libraryIds: ({ query }) => library.use((catalogue) => catalogue.find(query)),
    libraryTrack: ({ id }) =>
      library.use(
        (catalogue) =>
          catalogue
            .rows([id])
            .map((row) => ({ row, findings: catalogue.entriesWith('id', id)[0].findings }))
            .at(0) ?? null,
      ),
    correctTempo: (request) => library.change((catalogue) => catalogue.correctTempo(request)),
    removeFromLibrary: ({ ids }) => library.change((catalogue) => catalogue.remove(ids)),
    audition: (request) => audition(host, request),
    async sendTracks({ ids, to }) {
      const paths = await pathsOf(host, ids);
      if (state.current.library.audition) await host.transport.stop();
      await (to === 'editor'
        ? host.importer.importPaths(paths)
        : openInSampler(host, { player: 'sampler', paths }));
    },
    exportLibrary: (request) => exportLibrary(host, request),
    importLibrary: ({ path }) => importLibrary(host, expandPath(path)),
    async analyzeSelection({ span }) {
      const [{ project }, { analyzers, tempoRange }] = [session, state.current.settings];
      const input = selectedExcerpt(project, span);
      refuseNotes(input.tracks);
      const request = {
        input,
        sampleRate: project.sampleRate,
        analyzers: ['overview', 'format', ...analyzers],
        tempoRange,
      };
      return (
        (await jobs.run('Analysis', (job) =>
          job.run('analyzeExcerpt', { ...request, sourceFolder: session.folder.sources }),
        )) ?? null
      );
    },
    resetLoudness: () => host.output.engine?.api.resetLoudness(),
  };
}
