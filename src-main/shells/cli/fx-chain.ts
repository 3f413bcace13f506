import { applyEffects, channelsOut } from '#engine/graph/apply-effects.ts';
import { SoundShelf } from '#engine/graph/sound-shelf.ts';
import { runOperation } from '#engine/operations/run-operation.ts';
import { emptyProject } from '#engine/project/document.ts';
import type { Hertz } from '#engine/quantities.ts';
import { namingFile } from '../../describe-error.ts';
import { readAudioFile } from '../../storage/audio-files.ts';
import { memoryStore } from '../../storage/embedded-sounds.ts';
import type { EffectsStage, Fx, OperationStage } from './fx-text.ts';
import { resampledStream, type SoundStream, streamOfFile } from './sound-stream.ts';
import { Spill } from './spill.ts';
import { printWarning, withProgress } from './terminal.ts';

function throughEffects(stream: SoundStream, { graph, sounds }: EffectsStage): SoundStream {
  const { sampleRate, channels } = stream;
  const run = {
    graph,
    channels,
    sounds: new SoundShelf(sampleRate, memoryStore(sounds)),
    tempo: emptyProject().tempo,
    position: 0,
    ringsOut: true,
    warn: printWarning,
  };
  return {
    sampleRate,
    channels: channelsOut(run),
    progress: () => stream.progress(),
    blocks: () => applyEffects(stream.blocks(), run),
  };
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

  constructor(output: string) {
    this.#output = output;
  }

  /** The result can be pulled until `close`. */
  async apply(input: SoundStream, inputName: string, chain: readonly Fx[]): Promise<SoundStream> {
    // A mistyped path in the last stage should not wait for the stages before it.
    for (const path of chain.flatMap((fx) => ('files' in fx ? Object.values(fx.files) : []))) {
      await namingFile(path, () => readAudioFile(path, () => undefined));
    }
    let stream = input;
    for (const fx of chain)
      stream =
        'graph' in fx
          ? throughEffects(stream, fx)
          : await this.#operate(await this.#spill(stream, inputName), fx);
    return stream;
  }

  close(): void {
    for (const spill of this.#spills) spill.remove();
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
