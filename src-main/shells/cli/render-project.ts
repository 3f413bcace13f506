import { tracksEnd } from '#engine/project/document.ts';
import { FileError } from '../../describe-error.ts';
import { exportFiles } from '../../jobs/export-task.ts';
import { cuesIn } from '../../jobs/plan-export.ts';
import { readSavedProject } from '../../storage/project-document.ts';
import { sourcesPath } from '../../storage/project-paths.ts';
import { chooseOutputOptions, formatOfOutput } from './output-options.ts';
import type { RenderFlags } from './render.ts';
import { printWarning, withProgress } from './terminal.ts';

/** A project is rendered as it was last saved. It is only read, so it may be open elsewhere. */
export async function renderProject(
  document: string,
  folder: string,
  output: string,
  flags: RenderFlags,
): Promise<void> {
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
