import { existsSync } from 'node:fs';
import { buildGraph } from '#engine/graph/builder.ts';
import type { Diagram } from '#engine/graph/diagram-format.ts';
import { outputUnitsOf } from '#engine/graph/document.ts';
import { presetNamed } from '#engine/presets/registry.ts';
import { TEMPO } from '#engine/project/mix-parameters.ts';
import { FileError } from '../../describe-error.ts';
import { readDiagramFile } from '../../storage/diagram-files.ts';
import { printWarning } from './terminal.ts';

/** A name that no file has may be that of a preset. */
export function presetDiagram(argument: string): Diagram | undefined {
  const preset = existsSync(argument) ? undefined : presetNamed('diagram', argument);
  return preset && { ...buildGraph(preset.build), bpm: TEMPO.default, sounds: {} };
}

export async function readDiagramArgument(argument: string): Promise<Diagram> {
  const preset = presetDiagram(argument);
  if (preset) return preset;
  const { diagram, warnings } = await readDiagramFile(argument);
  warnings.forEach(printWarning);
  if (outputUnitsOf(diagram).length === 0) throw new FileError(argument, 'it has no output unit');
  return diagram;
}
