import { basename } from 'node:path';
import { resampledLength } from '#engine/dsp/rate-converter.ts';
import { resampleBlocks } from '#engine/dsp/resampler.ts';
import type { WriteOptions } from '#engine/formats/audio/types.ts';
import type { Graph } from '#engine/graph/document.ts';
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
  ringsOut?: boolean;
  metronome?: Graph | null;
  options: WriteOptions;
}

/** Returns warnings that name their files. */
export async function exportFiles(
  { files, sourceFolder, soundFolder }: { files: ExportFile[]; sourceFolder: string; soundFolder?: string },
  checkpoint: Checkpoint,
): Promise<string[]> {
  const store = new FileSampleStore(sourceFolder, soundFolder);
  const warnings: string[] = [];
  try {
    for (const [index, { path, project, range, ringsOut, metronome, options }] of files.entries()) {
      const warn = (text: string): void => void warnings.push(`${basename(path)}: ${text}`);
      const mix = renderProject(project, store, range, options.channels, { ringsOut, metronome, warn });
      const blocks = resampleBlocks(mix, project.sampleRate, options.sampleRate, options.channels);
      const total = resampledLength(range.end - range.start, project.sampleRate, options.sampleRate);
      const report = await namingFile(path, () =>
        writeAudioFile(path, options, blocks, (frames) =>
          checkpoint((index + Math.min(1, frames / total)) / files.length),
        ),
      );
      const warning = clippingWarning(report, options);
      if (warning) warn(warning);
      if (missingChannels(sourceFolder, project, range).length > 0) warn(MISSING_AUDIO_WARNING);
    }
    return warnings;
  } finally {
    store.close();
  }
}
