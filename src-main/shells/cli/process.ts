import { resampledLength } from '#engine/dsp/rate-converter.ts';
import { resampleBlocks } from '#engine/dsp/resampler.ts';
import { readTags } from '#engine/formats/audio/read/tags.ts';
import type { Hertz } from '#engine/quantities.ts';
import { FileError, namingFile } from '../../describe-error.ts';
import { clippingWarning, readAudioFile, writeAudioFile } from '../../storage/audio-files.ts';
import { chooseOutputOptions, formatOfOutput, type OutputFlags } from './output-options.ts';
import { printWarning, withProgress } from './terminal.ts';

export type ProcessFlags = OutputFlags;

/** Blocks are pulled while the output is written, so the input has to be named on the way. */
function* namingInput<Item>(fileName: string, items: Iterable<Item>): Generator<Item> {
  try {
    yield* items;
  } catch (error) {
    throw new FileError(fileName, error);
  }
}

export async function processFile(input: string, output: string, flags: ProcessFlags): Promise<void> {
  const format = formatOfOutput(output);
  await namingFile(input, () =>
    readAudioFile(input, async (reader, bytes) => {
      const { info } = reader;
      const chosen = chooseOutputOptions(output, format, info, flags);
      const rate: Hertz = chosen.sampleRate;
      const cues = reader.cues.map(({ name, start, frames }) => ({
        name,
        start: resampledLength(start, info.sampleRate, rate),
        frames: resampledLength(frames, info.sampleRate, rate),
      }));
      const options = { ...chosen, cues, tags: await readTags(bytes) };
      const blocks =
        rate === info.sampleRate && reader.preciseBlocks
          ? namingInput(input, reader.preciseBlocks())
          : resampleBlocks(namingInput(input, reader.blocks()), info.sampleRate, rate, info.channels);

      const report = await withProgress(output, (checkpoint) =>
        namingFile(output, () => writeAudioFile(output, options, blocks, () => checkpoint(reader.progress))),
      );
      for (const warning of reader.warnings) printWarning(`${input}: ${warning}`);
      const clipping = clippingWarning(report, options);
      if (clipping) printWarning(`${output}: ${clipping}`);
    }),
  );
}
