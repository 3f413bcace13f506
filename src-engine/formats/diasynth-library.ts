import type { Measurement, Measurements } from '#engine/analysis/analyzer.ts';
import { InputError } from '#engine/errors.ts';
import { numberIn } from './decimal.ts';
import { type Element, elementsIn, parseXml } from './xml.ts';

export interface ListedSong {
  name: string;
  values: Measurements;
  /** All that has no field of ours, or cannot be read as one, under its own name. */
  extras: [name: string, text: string][];
}

function secondsIn(text: string): number | undefined {
  const parts = text.split(':').map((part) => numberIn(part) ?? NaN);
  const seconds = parts.reduce((sum, part) => 60 * sum + part);
  return parts.length <= 3 && seconds >= 0 ? seconds : undefined;
}

/** DiaSynth's RMS is not among these, since its scale is not known. */
const FIELDS = new Map<string, [key: string, read: (text: string) => Measurement | undefined]>([
  ['length', ['duration', secondsIn]],
  ['file format', ['container', String]],
  ['encoding', ['encoding', String]],
  ['sample size (in bytes)', ['bitDepth', (text) => 8 * (numberIn(text) ?? 0) || undefined]],
  ['sample rate', ['sampleRate', numberIn]],
  ['number of channels', ['channels', numberIn]],
  ['endianness', ['endianness', (text) => /little|big/.exec(text.toLowerCase())?.[0]]],
]);

function songOf(song: Element, index: number): ListedSong {
  const listed: ListedSong = { name: `Song ${index + 1}`, values: {}, extras: [] };
  for (const { name, value } of elementsIn(song, 'info')) {
    if (typeof name !== 'string' || typeof value !== 'string' || value === '') continue;
    const [key, read] = FIELDS.get(name.toLowerCase()) ?? [];
    const [known, bpm] = [read?.(value), /^bpm/i.test(name) ? numberIn(value) : undefined];
    if (name.toLowerCase() === 'name') listed.name = value;
    else if (key && known !== undefined) listed.values[key] = known;
    else listed.extras.push([name, value]);
    if (bpm !== undefined && bpm > 0) listed.values.bpm ??= bpm;
  }
  return listed;
}

/** docs/analyzer.md describes the format. */
export function readDiaSynthLibrary(text: string): ListedSong[] {
  const songs = elementsIn(elementsIn(parseXml(text), 'songs').at(0), 'song');
  if (songs.length === 0) throw new InputError('it has no <songs> with a <song> in it');
  return songs.map(songOf);
}
