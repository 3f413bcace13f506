import { eventsOfSong } from '#engine/formats/midi/song-parts.ts';
import { channelsOf, isInstrument } from '#engine/graph/document.ts';
import { findHalves } from '#engine/graph/halves.ts';
import { planGraph } from '#engine/graph/plan.ts';
import { oneNote, USUAL_LENGTH } from '#engine/graph/render-graph.ts';
import { emptyProject, tracksEnd } from '#engine/project/document.ts';
import type { Seconds } from '#engine/quantities.ts';
import { FileError } from '../../describe-error.ts';
import { writeRendering } from '../../jobs/diagram-tasks.ts';
import { exportFiles } from '../../jobs/export-task.ts';
import { cuesIn } from '../../jobs/plan-export.ts';
import { readSong } from '../../midi/midi-files.ts';
import { memoryStore } from '../../storage/embedded-sounds.ts';
import { readSavedProject } from '../../storage/project-document.ts';
import { projectFolderOf, sourcesPath } from '../../storage/project-paths.ts';
import { readPlayable } from './diagram-argument.ts';
import { chooseOutputOptions, formatOfOutput, type OutputFlags } from './output-options.ts';
import { SecondCore } from './second-core.ts';
import { printWarning, withProgress } from './terminal.ts';

const MOST_BYTES_COPIED = 2 ** 27;

export interface RenderFlags extends OutputFlags {
  seconds?: Seconds;
  midi?: string;
}

/** A diagram has no rate of its own, so it runs at that of the file. */
async function renderDiagram(
  document: string,
  output: string,
  flags: RenderFlags,
  helper: SecondCore,
): Promise<void> {
  const format = formatOfOutput(output);
  const song = flags.midi === undefined ? null : await readSong(flags.midi);
  song?.warnings.forEach(printWarning);
  if (song && SecondCore.isWorthIt(song.duration * emptyProject().sampleRate)) helper.warmUp();
  const { graph, bpm, channels } = await readPlayable(document);
  if (song && !isInstrument(graph))
    throw new FileError(document, 'it plays no notes, so it cannot play a MIDI file');
  const shape = { sampleRate: emptyProject().sampleRate, channels: channelsOf(graph), exactDepth: null };
  const options = chooseOutputOptions(output, format, shape, flags, '32f');
  const { sampleRate } = options;
  const frames = Math.max(1, Math.round((flags.seconds ?? song?.duration ?? USUAL_LENGTH) * sampleRate));
  const rendering = {
    graph,
    sampleRate,
    frames,
    tempo: { bpm: song?.quartersPerMinute ?? bpm, beatUnit: 4 },
    events: song ? eventsOfSong(song, sampleRate) : oneNote(frames),
    ringsOut: song !== null && !flags.seconds,
  };
  // An oscillator's sample costs about a tenth of a file's. The second thread needs a copy of the sounds.
  const soundBytes = [...channels.values()].reduce((sum, { byteLength }) => sum + byteLength, 0);
  const isHeavy =
    soundBytes <= MOST_BYTES_COPIED && SecondCore.isWorthIt(frames * (song ? 1 : graph.units.length / 10));
  const cables = isHeavy ? findHalves(planGraph(graph)) : null;
  const warnings = await withProgress(output, async (checkpoint) => {
    const own = cables ? await helper.sharing(rendering, cables, channels) : rendering;
    return writeRendering({ rendering: own, path: output, options }, memoryStore(channels), checkpoint);
  });
  warnings.forEach(printWarning);
}

/** A project is rendered as it was last saved. It is only read, so it may be open elsewhere. */
export async function renderDocument(document: string, output: string, flags: RenderFlags): Promise<void> {
  const folder = projectFolderOf(document);
  if (!folder) {
    const helper = new SecondCore(document);
    return renderDiagram(document, output, flags, helper).finally(() => helper.close());
  }
  if (flags.midi !== undefined)
    throw new FileError(document, 'a project plays its own notes; --midi is for an instrument or a diagram');
  const format = formatOfOutput(output);
  const project = readSavedProject(folder);
  const { sampleRate } = project;
  const range = {
    start: 0,
    end: flags.seconds ? Math.round(flags.seconds * sampleRate) : tracksEnd(project.tracks),
  };
  if (range.end === 0) throw new FileError(document, 'it holds no audio');

  const chosen = chooseOutputOptions(
    output,
    format,
    { sampleRate, channels: project.outputChannels, exactDepth: null },
    flags,
    '32f',
  );
  const file = {
    path: output,
    project,
    range,
    ringsOut: !flags.seconds,
    options: { ...chosen, cues: cuesIn(project, range, chosen.sampleRate) },
  };
  const warnings = await withProgress(output, (checkpoint) =>
    exportFiles({ files: [file], sourceFolder: sourcesPath(folder) }, checkpoint),
  );
  warnings.forEach(printWarning);
}
