import { resampledLength } from '#engine/dsp/rate-converter.ts';
import { readTags } from '#engine/formats/audio/read/tags.ts';
import type { AudioReader, Cue } from '#engine/formats/audio/types.ts';
import { checkOptions } from '#engine/formats/audio/write/check-options.ts';
import type { Hertz } from '#engine/quantities.ts';
import { namingFile } from '../../describe-error.ts';
import { clippingWarning, readAudioFile, writeAudioFile } from '../../storage/audio-files.ts';
import type { Fx } from './fx-text.ts';
import { chooseOutputOptions, formatOfOutput, type OutputFlags } from './output-options.ts';
import { SecondCore } from './second-core.ts';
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

/** A plain conversion does not pay for loading the units, nor an effect for the presets. */
async function stagesOf({ preset, fx = [] }: ProcessFlags): Promise<Fx[]> {
  const stages: Fx[] = preset === undefined ? [] : [(await import('./preset-stage.ts')).presetStage(preset)];
  for (const text of fx)
    stages.push(await namingFile(`--fx ${text}`, async () => (await import('./fx-text.ts')).parseFx(text)));
  return stages;
}

export async function processFile(input: string, output: string, flags: ProcessFlags): Promise<void> {
  const format = formatOfOutput(output);
  const stageCount = (flags.fx?.length ?? 0) + Number(flags.preset !== undefined);
  const opened: { close(): unknown }[] = [];
  await namingFile(input, () =>
    readAudioFile(input, async (reader, bytes) => {
      const chosen = chooseOutputOptions(output, format, reader.info, flags);
      await namingFile(output, () => checkOptions(chosen));
      const rate: Hertz = chosen.sampleRate;
      const canShare =
        stageCount > 1 || (stageCount === 0 && rate !== reader.info.sampleRate && reader.info.channels > 1);
      const helper =
        canShare && SecondCore.isWorthIt(reader.info.expectedFrames * reader.info.channels)
          ? new SecondCore(input)
          : null;
      helper?.warmUp();
      if (helper) opened.push(helper);
      const [tags, stages, decoded] = [
        await readTags(bytes),
        await stagesOf(flags),
        streamOfFile(input, reader),
      ];
      const chain = stages.length > 0 ? new (await import('./fx-chain.ts')).FxChain(output) : null;
      if (chain) opened.push(chain);
      const stream = chain
        ? resampledStream(await chain.apply(decoded, input, stages, helper), rate)
        : ((await helper?.resampled(decoded, rate)) ?? resampledStream(decoded, rate));

      const cues = chain?.hasChangedTime ? [] : cuesAtRate(reader, rate);
      if (cues.length < reader.cues.length)
        printWarning(`${input}: its cues are dropped, since the timing has changed`);
      const options = { ...chosen, channels: stream.channels, cues, tags };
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
  ).finally(() => Promise.all(opened.map((each) => each.close())));
}
