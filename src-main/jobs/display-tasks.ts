import { TrackReader } from '#engine/project/track-reader.ts';
import type { Hertz } from '#engine/quantities.ts';
import { averageSpectrum } from '#engine/spectra/average-spectrum.ts';
import type { SpectrogramSettings } from '#engine/spectra/spectrogram-layout.ts';
import { spectrogramTile as computeTile } from '#engine/spectra/spectrogram.ts';
import type { Audio } from '#engine/units/declaration.ts';
import type { ArgumentsOf } from '../api/commands.ts';
import { FileSampleStore } from '../storage/file-sample-store.ts';
import { floatsIn, samplesPath } from '../storage/source-files.ts';
import { completePeaks } from '../storage/source-upkeep.ts';
import type { Checkpoint } from './checkpoint.ts';
import type { Excerpt } from './render-task.ts';

/** Tasks whose results are only looked at. */

export function spectrogramTile(
  request: ArgumentsOf<'spectrogramTile'> & { sourceFolder: string },
): Uint8Array {
  const { sourceFolder, channelId, sampleRate, settings, topHertz, hop, index } = request;
  const store = new FileSampleStore(sourceFolder);
  const audio: Audio = {
    sampleRate,
    channels: 1,
    frames: floatsIn(samplesPath(sourceFolder, channelId)),
    read: (start, [samples], frames) => store.read(channelId, start, samples.subarray(0, frames)),
  };
  try {
    return computeTile(audio, settings, topHertz, hop, index);
  } finally {
    store.close();
  }
}

export async function spectrum(
  request: { sourceFolder: string; sampleRate: Hertz; input: Excerpt; settings: SpectrogramSettings },
  checkpoint: Checkpoint,
): Promise<number[]> {
  const store = new FileSampleStore(request.sourceFolder);
  try {
    const audio = new TrackReader(store, request.sampleRate).audioOf(
      request.input.tracks,
      request.input.range,
    );
    const steps = averageSpectrum(audio, request.settings);
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return Array.from(step.value);
      await checkpoint(step.value);
    }
  } finally {
    store.close();
  }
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
