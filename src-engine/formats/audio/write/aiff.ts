import { InputError } from '#engine/errors.ts';
import type { Hertz } from '#engine/quantities.ts';
import type { ByteSink } from '../../byte-streams.ts';
import type { Cue, WriteOptions } from '../types.ts';
import { bigEndian, type BytePart, chunk, joinBytes, MAX_UINT32, zeros } from './bytes.ts';
import type { Encoder } from './encoder.ts';
import { isFloat } from './pack-samples.ts';
import { openPcm } from './pcm.ts';
import { id3Tag } from './tags.ts';

/** The only version of AIFF-C there has been. */
const AIFC_VERSION = 0xa280_5140;
const EXTENDED_EXPONENT_BIAS = 16_383;
const MAX_MARKERS = 0x7fff;
const MAX_PASCAL_BYTES = 255;
/** The offset and block size, both 0, that come before the samples. */
const SOUND_PREAMBLE = zeros(8);

const uint16 = (value: number): Uint8Array => bigEndian(2, value);
const uint32 = (value: number): Uint8Array => bigEndian(4, value);
const aiffChunk = (id: string, ...parts: BytePart[]): Uint8Array => chunk(bigEndian, id, parts);

/** An 80-bit float. */
function extended(sampleRate: Hertz): BytePart {
  const shift = Math.clz32(sampleRate);
  return [uint16(EXTENDED_EXPONENT_BIAS + 31 - shift), uint32(sampleRate * 2 ** shift), zeros(4)];
}

/** A long text is cut between two characters. */
function pascalString(text: string): BytePart {
  const bytes = zeros(MAX_PASCAL_BYTES);
  const { written } = new TextEncoder().encodeInto(text, bytes);
  return [Uint8Array.of(written), bytes.subarray(0, written), zeros((written + 1) % 2)];
}

/** A marker has no length, so a region becomes two. */
function markerChunk(cues: readonly Cue[]): BytePart {
  const markers = cues
    .flatMap(({ name, start, frames }) => [
      { name, start },
      ...(frames > 0 ? [{ name: `${name} end`, start: start + frames }] : []),
    ])
    .filter(({ start }) => start >= 0 && start <= MAX_UINT32);
  if (markers.length === 0) return [];
  if (markers.length > MAX_MARKERS)
    throw new InputError(`AIFF holds ${MAX_MARKERS} markers, not ${markers.length}`);
  const entries = markers.map(({ name, start }, index) => [
    uint16(index + 1),
    uint32(start),
    pascalString(name),
  ]);
  return aiffChunk('MARK', uint16(markers.length), entries);
}

/** Floats need AIFF-C. */
export function openAiff(sink: ByteSink, options: WriteOptions): Encoder {
  const { channels, sampleRate, depth } = options;
  const bits = parseInt(depth);
  const kind = isFloat(depth) ? ['AIFC', aiffChunk('FVER', uint32(AIFC_VERSION))] : 'AIFF';
  const compression = isFloat(depth) ? [`fl${bits}`, pascalString(`${bits}-bit floating point`)] : [];
  const tag = id3Tag(options.tags);
  // SoX loses its place after a chunk of odd size, so the padding goes inside this one.
  const tagChunk = tag.length > 0 ? aiffChunk('ID3 ', tag, zeros(tag.length % 2)) : [];
  const metadata = joinBytes(markerChunk(options.cues ?? []), tagChunk);

  return openPcm(sink, options, {
    isLittleEndian: false,
    hasUnsignedBytes: false,
    padsToEvenLength: true,
    header(frames, dataBytes) {
      const common = aiffChunk(
        'COMM',
        uint16(channels),
        uint32(frames),
        uint16(bits),
        extended(sampleRate),
        compression,
      );
      const form = joinBytes(
        kind,
        common,
        metadata,
        'SSND',
        uint32(SOUND_PREAMBLE.length + dataBytes),
        SOUND_PREAMBLE,
      );
      return joinBytes('FORM', uint32(form.length + dataBytes + (dataBytes % 2)), form);
    },
    checkSize(fileBytes) {
      if (fileBytes > MAX_UINT32) throw new InputError('AIFF holds at most 4 GB; WAV, AU and FLAC hold more');
    },
  });
}
