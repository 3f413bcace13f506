import { basename, extname } from 'node:path';
import { InputError } from '#engine/errors.ts';
import type { WriteOptions } from '#engine/formats/audio/types.ts';
import {
  formatOfFileName,
  nearestDepth,
  nearestSampleRate,
} from '#engine/formats/audio/write/format-traits.ts';
import { channelsOf, outputUnitsOf } from '#engine/graph/document.ts';
import { type GraphRendering, oneNote } from '#engine/graph/render-graph.ts';
import { emptyProject, type Project, tracksEnd } from '#engine/project/document.ts';
import { addAudio, type NewAudio } from '#engine/project/edits/add-audio.ts';
import { unusedName } from '#engine/project/edits/tracks.ts';
import type { Hertz, Seconds } from '#engine/quantities.ts';
import type { ArgumentsOf } from '../api/commands.ts';
import type { SynthName } from '../api/synths.ts';
import { FileError } from '../describe-error.ts';
import type { Host } from '../host.ts';
import { addTake } from '../project/add-take.ts';
import { savePathOf } from '../storage/save-path.ts';
import { removeChannels } from '../storage/source-files.ts';
import { closeTake, forgetTake } from '../storage/takes.ts';
import { graphOf, titleOfSynth } from './synths.ts';

interface Destination {
  path: string;
  options: WriteOptions;
}

/** A name without an extension becomes a WAV file. */
function destinationOf(chosenPath: string, rate: Hertz, channels: number): Destination {
  const path = savePathOf(chosenPath, '.wav', (typed) => extname(typed) !== '');
  const format = formatOfFileName(path);
  if (!format) throw new FileError(path, 'its extension is not that of an audio format that can be written');
  const sampleRate = nearestSampleRate(format, rate);
  return {
    path,
    options: { format, sampleRate, channels, depth: nearestDepth(format, '32f'), dither: true },
  };
}

function renderingOf(
  project: Project,
  synth: SynthName,
  seconds: Seconds,
  key: number,
  sampleRate: Hertz,
): GraphRendering {
  const frames = Math.max(1, Math.round(seconds * sampleRate));
  return {
    graph: graphOf(project, synth),
    sampleRate,
    frames,
    tempo: project.tempo,
    events: oneNote(frames, key),
  };
}

function announce({ state }: Host, where: string, warnings: string[]): void {
  state.notify('info', `Recorded to ${where}`);
  for (const warning of warnings) state.notify('warning', warning);
}

/** A take that cannot be written to its file becomes a track, so that the performance is not lost. */
async function writeTake(host: Host, noted: NewAudio, { path, options }: Destination): Promise<void> {
  const sourceFolder = host.session.folder.sources;
  let isWritten = false;
  await host.jobs.start(`Writing ${basename(path)}`, async (job) => {
    const project = emptyProject();
    addAudio(project, { ...closeTake(sourceFolder, noted), at: 0 });
    const file = { path, project, range: { start: 0, end: tracksEnd(project.tracks) }, options };
    announce(host, path, await job.run('exportFiles', { files: [file], sourceFolder }));
    isWritten = true;
    forgetTake(sourceFolder, noted);
    removeChannels(sourceFolder, noted.channelIds);
  });
  if (!isWritten) addTake(host, noted);
}

/** A live take has begun when this returns, and ends with the transport. Any other is complete. */
export async function recordSynth(
  host: Host,
  { synth, seconds, key, at, path }: ArgumentsOf<'recordSynth'>,
): Promise<void> {
  const { session, jobs, recorder } = host;
  const { project } = session;
  const [graph, title] = [graphOf(project, synth), titleOfSynth(project, synth)];
  if (outputUnitsOf(graph).length === 0)
    throw new InputError('The diagram has no output unit, so there is nothing to record');
  const channels = channelsOf(graph);
  const file = path === null ? null : destinationOf(path, project.sampleRate, channels);

  if (seconds === null) {
    const deliver = (take: NewAudio): Promise<void> | void =>
      file ? writeTake(host, take, file) : addTake(host, take);
    return recorder.record(at, { synth, channels, title, deliver });
  }
  await jobs.run(`Recording ${title}`, async (job) => {
    const rendering = renderingOf(
      project,
      synth,
      seconds,
      key,
      file?.options.sampleRate ?? project.sampleRate,
    );
    const sourceFolder = session.folder.sources;
    if (file)
      return announce(host, file.path, await job.run('diagramToFile', { rendering, sourceFolder, ...file }));

    const { source, warnings } = await job.run('diagramToSource', { rendering, sourceFolder });
    try {
      job.signal.throwIfAborted();
      session.change(`Record ${title}`, (draft) =>
        addAudio(draft, { ...source, name: unusedName(draft, title), cues: [], at }),
      );
    } catch (error) {
      removeChannels(sourceFolder, source.channelIds);
      throw error;
    }
    announce(host, 'a new track in the editor', warnings);
  });
}
