import { resampledLength } from '#engine/dsp/rate-converter.ts';
import { readTags } from '#engine/formats/audio/read/tags.ts';
import type { AudioReader, Cue } from '#engine/formats/audio/types.ts';
import { checkOptions } from '#engine/formats/audio/write/check-options.ts';
import type { Hertz } from '#engine/quantities.ts';
import { namingFile } from '../../describe-error.ts';
import { clippingWarning, readAudioFile, writeAudioFile } from '../../storage/audio-files.ts';
import { FxChain } from './fx-chain.ts';
import { type Fx, parseFx, presetStage } from './fx-text.ts';
import { chooseOutputOptions, formatOfOutput, type OutputFlags } from './output-options.ts';
import { namingInput, resampledStream, streamOfFile } from './sound-stream.ts';
import { printWarning, withProgress } from './terminal.ts';

export interface ProcessFlags extends OutputFlags {
  fx?: string[];
  preset?: string;
}

function cuesAtRate({ cues, info }: AudioReader, rate: Hertz): Cue[] {
  return cues.map(({ name, start, frames }) => ({
    name,
    start: resampledLength(start, info.sampleRate, rate),
    frames: resampledLength(frames, info.sampleRate, rate),
  }));
}

export async function processFile(input: string, output: string, flags: ProcessFlags): Promise<void> {
  const format = formatOfOutput(output);
  const stages: Fx[] = flags.preset === undefined ? [] : [presetStage(flags.preset)];
  for (const text of flags.fx ?? []) stages.push(await namingFile(`--fx ${text}`, () => parseFx(text)));

  const chain = new FxChain(output);
  await namingFile(input, () =>
    readAudioFile(input, async (reader, bytes) => {
      const chosen = chooseOutputOptions(output, format, reader.info, flags);
      await namingFile(output, () => checkOptions(chosen));
      const rate: Hertz = chosen.sampleRate;
      const stream = resampledStream(await chain.apply(streamOfFile(input, reader), input, stages), rate);

      const cues = chain.hasChangedTime ? [] : cuesAtRate(reader, rate);
      if (cues.length < reader.cues.length)
        printWarning(`${input}: its cues are dropped, since the timing has changed`);
      const options = { ...chosen, channels: stream.channels, cues, tags: await readTags(bytes) };
      const isUnchanged = stages.length === 0 && rate === reader.info.sampleRate;
      const blocks =
        isUnchanged && reader.preciseBlocks ? namingInput(input, reader.preciseBlocks()) : stream.blocks();

      const report = await withProgress(output, (checkpoint) =>
        namingFile(output, () =>
          writeAudioFile(output, options, blocks, () => checkpoint(stream.progress())),
        ),
      );
      for (const warning of reader.warnings) printWarning(`${input}: ${warning}`);
      const clipping = clippingWarning(report, options);
      if (clipping) printWarning(`${output}: ${clipping}`);
    }),
  ).finally(() => chain.close());
}
