import { basename } from 'node:path';
import { resampledLength } from '#engine/dsp/rate-converter.ts';
import { resampleBlocks } from '#engine/dsp/resampler.ts';
import type { WriteOptions } from '#engine/formats/audio/types.ts';
import type { Project } from '#engine/project/document.ts';
import { renderProject } from '#engine/project/render.ts';
import type { FrameRange } from '#engine/quantities.ts';
import { namingFile } from '../describe-error.ts';
import { clippingWarning, writeAudioFile } from '../storage/audio-files.ts';
import { FileSampleStore, MISSING_AUDIO_WARNING } from '../storage/file-sample-store.ts';
import { missingChannels } from '../storage/source-upkeep.ts';
import type { Checkpoint } from './checkpoint.ts';

export interface ExportFile {
  path: string;
  /** Holds just the tracks that this file is a mix of. */
  project: Project;
  range: FrameRange;
  options: WriteOptions;
}

/** Returns warnings that name their files. */
export async function exportFiles(
  { files, sourceFolder }: { files: ExportFile[]; sourceFolder: string },
  checkpoint: Checkpoint,
): Promise<string[]> {
  const store = new FileSampleStore(sourceFolder);
  const warnings: string[] = [];
  try {
    for (const [index, { path, project, range, options }] of files.entries()) {
      const mix = renderProject(project, store, range, options.channels);
      const blocks = resampleBlocks(mix, project.sampleRate, options.sampleRate, options.channels);
      const total = resampledLength(range.end - range.start, project.sampleRate, options.sampleRate);
      const report = await namingFile(path, () =>
        writeAudioFile(path, options, blocks, (frames) =>
          checkpoint((index + frames / total) / files.length),
        ),
      );
      const warning = clippingWarning(report, options);
      if (warning) warnings.push(`${basename(path)}: ${warning}`);
      if (missingChannels(sourceFolder, project, range).length > 0)
        warnings.push(`${basename(path)}: ${MISSING_AUDIO_WARNING}`);
    }
    return warnings;
  } finally {
    store.close();
  }
}
