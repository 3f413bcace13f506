import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { isDiagramFileName, isInstrumentFileName } from '#engine/formats/file-names.ts';
import { buildGraph } from '#engine/graph/builder.ts';
import { type Graph, outputUnitsOf } from '#engine/graph/document.ts';
import type { Preset } from '#engine/presets/preset.ts';
import { presetNamed } from '#engine/presets/registry.ts';
import { TEMPO } from '#engine/project/mix-parameters.ts';
import { samplerGraph } from '#engine/units/sampler/sampler-graph.ts';
import { FileError } from '../../describe-error.ts';
import { readInstrumentFile } from '../../sampler/read-instrument.ts';
import { SampleKeeper } from '../../sampler/sample-keeper.ts';
import { readAudioFile } from '../../storage/audio-files.ts';
import { unpackSounds } from '../../storage/embedded-sounds.ts';
import { printWarning, withProgress } from './terminal.ts';

export interface Playable {
  graph: Graph;
  /** Quarter notes a minute. */
  bpm: number;
  /** The samples that its units use, by channel id. */
  channels: ReadonlyMap<string, Float32Array>;
}

/** A name that no file has may be that of a preset. */
export function presetArgument(argument: string): Preset | undefined {
  return existsSync(argument)
    ? undefined
    : (presetNamed('diagram', argument) ?? presetNamed('instrument', argument));
}

async function isInstrumentFile(path: string): Promise<boolean> {
  if (isInstrumentFileName(path) || isDiagramFileName(path)) return isInstrumentFileName(path);
  // A damaged audio file is to be refused as audio, and a diagram may have any name.
  return readAudioFile(path, () => true).catch(() => /^\.(wav|flac|aiff?|ogg|mp3)$/i.test(extname(path)));
}

/** A diagram, an instrument, one audio file as an instrument, or a preset. It may lack all but some `programs`. */
export async function readPlayable(argument: string, programs?: ReadonlySet<number>): Promise<Playable> {
  const preset = presetArgument(argument);
  if (preset) return { graph: buildGraph(preset.build), bpm: TEMPO.default, channels: new Map() };
  if (await isInstrumentFile(argument)) {
    const keeper = new SampleKeeper(null);
    const { name, values, warnings } = await withProgress(argument, (checkpoint) =>
      readInstrumentFile(argument, argument, keeper, checkpoint, programs),
    );
    warnings.forEach(printWarning);
    return { graph: samplerGraph(name, values), bpm: TEMPO.default, channels: keeper.inMemory };
  }
  const { readDiagramFile } = await import('../../storage/diagram-files.ts');
  const { diagram, warnings } = await readDiagramFile(argument);
  warnings.forEach(printWarning);
  if (outputUnitsOf(diagram).length === 0) throw new FileError(argument, 'it has no output unit');
  return { graph: diagram, bpm: diagram.bpm, channels: unpackSounds(diagram) };
}
