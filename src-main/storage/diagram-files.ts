import { extname, parse } from 'node:path';
import { wholeAsCurve, wholeAsCycle } from '#engine/dsp/single-cycle.ts';
import { InputError } from '#engine/errors.ts';
import { importDia } from '#engine/formats/diasynth/import-dia.ts';
import { parseJson } from '#engine/formats/json.ts';
import { decodeTextWithDoubt } from '#engine/formats/text.ts';
import {
  decodeDiagram,
  type Diagram,
  DIAGRAM_EXTENSION,
  encodeDiagram,
} from '#engine/graph/diagram-format.ts';
import { MAX_DIAGRAM_BYTES } from '#engine/limits.ts';
import { TEMPO } from '#engine/project/mix-parameters.ts';
import { describeError, namingFile } from '../describe-error.ts';
import { readOpening } from './audio-files.ts';
import { unpackSounds } from './embedded-sounds.ts';
import { FileFinder } from './file-finder.ts';
import { readDocument, withinLimit } from './file-io.ts';
import { replaceText } from './replace-file.ts';
import { savePathOf } from './save-path.ts';

const LONGEST_TABLE = 2 ** 20;

export interface LoadedDiagram {
  name: string;
  diagram: Diagram;
  /** Each names the file. */
  warnings: string[];
}

export function diagramSavePathOf(typed: string): string {
  return savePathOf(typed, DIAGRAM_EXTENSION, (path) =>
    [DIAGRAM_EXTENSION, '.json'].includes(extname(path).toLowerCase()),
  );
}

async function readTable(diagramPath: string, written: string, kind: 'wave' | 'curve'): Promise<number[]> {
  try {
    const path = new FileFinder(diagramPath).find(written);
    if (path === null) throw new InputError('there is no such file or folder');
    const { samples } = await readOpening(path, () => LONGEST_TABLE + 1);
    if (samples.length > LONGEST_TABLE) throw new InputError(`it is longer than ${LONGEST_TABLE} samples`);
    return kind === 'wave' ? wholeAsCycle(samples) : wholeAsCurve(samples);
  } catch (error) {
    throw new InputError(describeError(error));
  }
}

async function decode(path: string, fileName: string): Promise<Omit<LoadedDiagram, 'name'>> {
  const bytes = readDocument(path, MAX_DIAGRAM_BYTES);
  const { text, doubt } = decodeTextWithDoubt(bytes);
  const doubts = doubt ? [doubt] : [];
  const start = text.trimStart().slice(0, 1);
  const isDiaSynth = /\d/.test(start) || (start !== '{' && extname(fileName).toLowerCase() === '.dia');
  if (isDiaSynth) {
    const { graph, warnings } = await importDia(bytes, (table, kind) => readTable(path, table, kind));
    return { diagram: { ...graph, bpm: TEMPO.default, sounds: {} }, warnings: [...doubts, ...warnings] };
  }
  const diagram = decodeDiagram(parseJson(bytes));
  unpackSounds(diagram);
  return { diagram, warnings: doubts };
}

/** Reads ours or DiaSynth's, whatever its extension. */
export function readDiagramFile(path: string, fileName: string = path): Promise<LoadedDiagram> {
  return namingFile(fileName, async () => {
    const { diagram, warnings } = await decode(path, fileName);
    return { name: parse(fileName).name, diagram, warnings: warnings.map((text) => `${fileName}: ${text}`) };
  });
}

export function writeDiagramFile(path: string, diagram: Diagram): Promise<void> {
  return namingFile(path, () => replaceText(path, withinLimit(encodeDiagram(diagram), MAX_DIAGRAM_BYTES)));
}
