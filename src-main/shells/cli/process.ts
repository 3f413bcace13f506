import { resampledLength } from '#engine/dsp/rate-converter.ts';
import { readTags } from '#engine/formats/audio/read/tags.ts';
import type { AudioReader, Cue } from '#engine/formats/audio/types.ts';
import { checkOptions } from '#engine/formats/audio/write/check-options.ts';
import type { Hertz } from '#engine/quantities.ts';
import { namingFile } from '../../describe-error.ts';
import { clippingWarning, readAudioFile, writeAudioFile } from '../../storage/audio-files.ts';
import type { Fx } from './fx-text.ts';
import { chooseOutputOptions, formatOfOutput, type OutputFlags } from './output-options.ts';
import { isWorthASecondCore } from './second-core.ts';
import { SharedResampler } from './shared-resampler.ts';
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
  const opened: ({ close(): unknown } | null)[] = [];
  await namingFile(input, () =>
    readAudioFile(input, async (reader, bytes) => {
      const chosen = chooseOutputOptions(output, format, reader.info, flags);
      await namingFile(output, () => checkOptions(chosen));
      const rate: Hertz = chosen.sampleRate;
      const { sampleRate, expectedFrames, channels } = reader.info;
      const isLong = isWorthASecondCore(expectedFrames * channels);
      const resampler = isLong && rate !== sampleRate ? new SharedResampler(sampleRate, rate) : null;
      opened.push(resampler);
      const [tags, stages] = [await readTags(bytes), await stagesOf(flags)];
      const chain = stages.length > 0 ? new (await import('./fx-chain.ts')).FxChain(output) : null;
      opened.push(chain);
      const decoded = streamOfFile(input, reader);
      const stream = chain ? await chain.apply(decoded, input, stages, isLong) : decoded;

      const cues = chain?.hasChangedTime ? [] : cuesAtRate(reader, rate);
      if (cues.length < reader.cues.length)
        printWarning(`${input}: its cues are dropped, since the timing has changed`);
      const options = { ...chosen, channels: stream.channels, cues, tags };
      const blocks =
        !chain && rate === sampleRate && reader.preciseBlocks
          ? namingInput(input, reader.preciseBlocks())
          : (resampler?.resample(stream) ?? resampledStream(stream, rate).blocks());

      const report = await withProgress(output, (checkpoint) =>
        namingFile(output, () =>
          writeAudioFile(output, options, blocks, () => checkpoint(stream.progress())),
        ),
      );
      for (const warning of reader.warnings) printWarning(`${input}: ${warning}`);
      const clipping = clippingWarning(report, options);
      if (clipping) printWarning(`${output}: ${clipping}`);
    }),
  ).finally(() => Promise.all(opened.map((each) => each?.close())));
}
