import { channelsOut } from '#engine/graph/apply-effects.ts';
import { isPluginOrPlaceholder } from '#engine/graph/fit-plugins.ts';
import { runOperation } from '#engine/operations/run-operation.ts';
import type { Hertz } from '#engine/quantities.ts';
import { namingFile } from '../../describe-error.ts';
import { readAudioFile } from '../../storage/audio-files.ts';
import { throughEffects } from './effects-stream.ts';
import type { EffectsStage, Fx, OperationStage } from './fx-text.ts';
import { joinStages } from './join-stages.ts';
import { SecondCore } from './second-core.ts';
import { resampledStream, type SoundStream, streamOfFile } from './sound-stream.ts';
import { Spill } from './spill.ts';
import { printWarning, withProgress } from './terminal.ts';

/** The effects at the head of a chain, but never its last stage, and no plugin, which only this thread has loaded. */
function stagesToHandOver(chain: readonly Fx[]): EffectsStage[] {
  const end = chain.findIndex(
    (fx) => !('graph' in fx) || fx.graph.units.some(({ type }) => isPluginOrPlaceholder(type)),
  );
  return chain.slice(0, end) as EffectsStage[];
}

/**
 * Takes a stream through the `--fx` flags. Each stage turns one `SoundStream` into another, and only a stage
 * that needs random access spills what comes before it.
 */
export class FxChain {
  /** Whether some stage moved the sound in time, so that cues no longer fit it. */
  hasChangedTime = false;
  readonly #output: string;
  readonly #spills: Spill[] = [];
  #helper: SecondCore | undefined;

  constructor(output: string) {
    this.#output = output;
  }

  /** The result can be pulled until `close`. Of a long input, a second thread takes the head of the chain. */
  async apply(
    input: SoundStream,
    inputName: string,
    flagged: readonly Fx[],
    isLong: boolean,
  ): Promise<SoundStream> {
    const chain = joinStages(flagged, input.channels);
    // A mistyped path in the last stage should not wait for the stages before it.
    for (const path of chain.flatMap((fx) => ('files' in fx ? Object.values(fx.files) : []))) {
      await namingFile(path, () => readAudioFile(path, () => undefined));
    }
    const handed = isLong ? stagesToHandOver(chain) : [];
    const channels = handed.reduce(
      (count, { graph }) => channelsOut({ graph, channels: count }),
      input.channels,
    );
    if (handed.length > 0) this.#helper = new SecondCore(inputName);
    let stream = (await this.#helper?.throughEffects(input, handed, channels)) ?? input;
    for (const fx of chain.slice(handed.length))
      stream =
        'graph' in fx
          ? throughEffects(stream, fx, printWarning)
          : await this.#operate(await this.#spill(stream, inputName), fx);
    return stream;
  }

  async close(): Promise<void> {
    for (const spill of this.#spills) spill.remove();
    await this.#helper?.close();
  }

  async #operate(input: Spill, { operation, values, files }: OperationStage): Promise<Spill> {
    const audio: Record<string, Spill> = {};
    for (const [key, path] of Object.entries(files)) audio[key] = await this.#load(path, input.sampleRate);

    const result = this.#createSpill(input);
    await namingFile(`--fx ${operation.id}`, () =>
      withProgress(operation.label, async (checkpoint) => {
        for (const { block, progress } of runOperation(operation, input, values, audio)) {
          if (block) result.append(block);
          await checkpoint(progress);
        }
      }),
    );
    this.hasChangedTime ||= operation.reach === 'together' || result.frames !== input.frames;
    for (const used of [input, ...Object.values(audio)]) used.remove();
    return result;
  }

  #load(path: string, sampleRate: Hertz): Promise<Spill> {
    return namingFile(path, () =>
      readAudioFile(path, async (reader) => {
        const spill = await this.#spill(resampledStream(streamOfFile(path, reader), sampleRate), path);
        for (const warning of reader.warnings) printWarning(`${path}: ${warning}`);
        return spill;
      }),
    );
  }

  async #spill(stream: SoundStream, label: string): Promise<Spill> {
    if (stream instanceof Spill) return stream;
    return withProgress(label, async (checkpoint) => {
      const spill = this.#createSpill(stream);
      for (const block of stream.blocks()) {
        spill.append(block);
        await checkpoint(stream.progress());
      }
      return spill;
    });
  }

  #createSpill({ sampleRate, channels }: SoundStream): Spill {
    const spill = new Spill(this.#output, sampleRate, channels);
    this.#spills.push(spill);
    return spill;
  }
}
