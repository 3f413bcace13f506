import { averageSpectrum } from '#engine/spectra/average-spectrum.ts';
import type { SpectrogramSettings } from '#engine/spectra/spectrogram-layout.ts';
import { spectrogramTile as computeTile } from '#engine/spectra/spectrogram.ts';
import type { Audio } from '#engine/units/declaration.ts';
import type { ArgumentsOf } from '../api/commands.ts';
import { withStore } from '../storage/file-sample-store.ts';
import { floatsIn, samplesPath } from '../storage/source-files.ts';
import { completePeaks } from '../storage/source-upkeep.ts';
import type { Checkpoint } from './checkpoint.ts';
import { type ExcerptRequest, withExcerpt } from './excerpt.ts';

/** Tasks whose results are only looked at. */

export function spectrogramTile(
  request: ArgumentsOf<'spectrogramTile'> & { sourceFolder: string },
): Promise<Uint8Array> {
  const { sourceFolder, channelId, sampleRate, settings, topHertz, hop, index } = request;
  return withStore(sourceFolder, (store) => {
    const audio: Audio = {
      sampleRate,
      channels: 1,
      frames: floatsIn(samplesPath(sourceFolder, channelId)),
      read: (start, [samples], frames) => store.read(channelId, start, samples.subarray(0, frames)),
    };
    return computeTile(audio, settings, topHertz, hop, index);
  });
}

export function spectrum(
  request: ExcerptRequest & { settings: SpectrogramSettings },
  checkpoint: Checkpoint,
): Promise<number[]> {
  return withExcerpt(request, async (audio) => {
    const steps = averageSpectrum(audio, request.settings);
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return Array.from(step.value);
      await checkpoint(step.value);
    }
  });
}

export async function rebuildPeaks(
  { sourceFolder, channelIds }: { sourceFolder: string; channelIds: string[] },
  checkpoint: Checkpoint,
): Promise<void> {
  for (const [index, channelId] of channelIds.entries()) {
    for (const progress of completePeaks(sourceFolder, channelId))
      await checkpoint((index + progress) / channelIds.length);
  }
}
