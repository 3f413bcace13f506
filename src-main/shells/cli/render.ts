import { tracksEnd } from '#engine/project/document.ts';
import type { Seconds } from '#engine/quantities.ts';
import { FileError } from '../../describe-error.ts';
import { exportFiles } from '../../jobs/export-task.ts';
import { cuesIn } from '../../jobs/plan-export.ts';
import { readSavedProject } from '../../storage/project-document.ts';
import { projectFolderOf, sourcesPath } from '../../storage/project-paths.ts';
import { chooseOutputOptions, formatOfOutput, type OutputFlags } from './output-options.ts';
import { printWarning, withProgress } from './terminal.ts';

export interface RenderFlags extends OutputFlags {
  seconds?: Seconds;
}

/** Renders a project as it was last saved. It only reads, so the project may be open elsewhere. */
export async function renderDocument(document: string, output: string, flags: RenderFlags): Promise<void> {
  const format = formatOfOutput(output);
  const folder = projectFolderOf(document);
  if (!folder) throw new FileError(document, 'it is not a Waveloom project');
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
    options: { ...chosen, cues: cuesIn(project, range, chosen.sampleRate) },
  };
  const warnings = await withProgress(output, (checkpoint) =>
    exportFiles({ files: [file], sourceFolder: sourcesPath(folder) }, checkpoint),
  );
  warnings.forEach(printWarning);
}
