import type { ByteSink } from '../../byte-streams.ts';
import type { Cue, Tags, WriteOptions } from '../types.ts';
import { type BytePart, chunk, joinBytes, littleEndian, MAX_UINT32, zeros } from './bytes.ts';
import type { Encoder } from './encoder.ts';
import { bytesPerSample, isFloat } from './pack-samples.ts';
import { openPcm } from './pcm.ts';
import { id3Tag, tagEntries, type TagKeys, withoutZeros } from './tags.ts';

const FORMAT_PCM = 1;
const FORMAT_FLOAT = 3;
const FORMAT_EXTENSIBLE = 0xfffe;
/** Follows the format's number in the GUID of an extensible header. */
const GUID_TAIL = Uint8Array.of(0, 0, 0x10, 0, 0x80, 0, 0, 0xaa, 0, 0x38, 0x9b, 0x71);
/** From mono to 7.1, as FLAC lays out the same counts. More channels get no speakers. */
const SPEAKER_MASKS = [0x4, 0x3, 0x7, 0x33, 0x37, 0x3f, 0x70f, 0x63f];
const DS64_BODY_BYTES = 28;

const INFO_IDS: TagKeys = {
  title: 'INAM',
  artist: 'IART',
  album: 'IPRD',
  year: 'ICRD',
  track: 'ITRK',
  genre: 'IGNR',
  comment: 'ICMT',
};

const uint16 = (value: number): Uint8Array => littleEndian(2, value);
const uint32 = (value: number): Uint8Array => littleEndian(4, value);
const uint64 = (value: number): Uint8Array => littleEndian(8, value);
const riffChunk = (id: string, ...parts: BytePart[]): Uint8Array => chunk(littleEndian, id, parts);

function formatChunk({ sampleRate, channels, depth }: WriteOptions): Uint8Array {
  const bits = parseInt(depth);
  const frameBytes = channels * bytesPerSample(depth);
  const format = isFloat(depth) ? FORMAT_FLOAT : FORMAT_PCM;
  const layout = [
    uint16(channels),
    uint32(sampleRate),
    uint32(sampleRate * frameBytes),
    uint16(frameBytes),
    uint16(bits),
  ];
  if (channels <= 2 && isFloat(depth)) return riffChunk('fmt ', uint16(format), layout, uint16(0));
  if (channels <= 2 && bits <= 16) return riffChunk('fmt ', uint16(format), layout);
  const extension = joinBytes(
    uint16(bits),
    uint32(SPEAKER_MASKS.at(channels - 1) ?? 0),
    uint32(format),
    GUID_TAIL,
  );
  return riffChunk('fmt ', uint16(FORMAT_EXTENSIBLE), layout, uint16(extension.length), extension);
}

/** INFO has no agreed encoding, so the same text goes into ID3 for readers that would garble UTF-8. */
function tagChunks(tags: Tags | undefined): BytePart {
  const fields = tagEntries(tags, INFO_IDS).map(([id, text]) => riffChunk(id, text, zeros(1)));
  return fields.length === 0 ? [] : [riffChunk('LIST', 'INFO', fields), riffChunk('id3 ', id3Tag(tags))];
}

/** Positions have 32 bits even in RF64, so later cues are left out. */
function cueChunks(allCues: readonly Cue[]): BytePart {
  const cues = allCues.filter(({ start }) => start >= 0 && start <= MAX_UINT32);
  if (cues.length === 0) return [];
  const points = cues.map(({ start }, index) => [
    uint32(index + 1),
    uint32(start),
    'data',
    zeros(8),
    uint32(start),
  ]);
  const labels = cues.map(({ name }, index) =>
    riffChunk('labl', uint32(index + 1), withoutZeros(name), zeros(1)),
  );
  const lengths = cues.map(({ frames }, index) =>
    frames > 0
      ? riffChunk('ltxt', uint32(index + 1), uint32(Math.min(frames, MAX_UINT32)), 'rgn ', zeros(8))
      : [],
  );
  // Some readers stop at the first entry that is not a label, so the labels come first.
  return [riffChunk('cue ', uint32(cues.length), points), riffChunk('LIST', 'adtl', labels, lengths)];
}

/** A JUNK chunk holds the place of the 64-bit sizes, which make the file RF64 if it passes 4 GB. */
export function openWav(sink: ByteSink, options: WriteOptions): Encoder {
  const format = formatChunk(options);
  const metadata = joinBytes(cueChunks(options.cues ?? []), tagChunks(options.tags));

  return openPcm(sink, options, {
    isLittleEndian: true,
    hasUnsignedBytes: true,
    padsToEvenLength: true,
    header(frames, dataBytes) {
      const fact = isFloat(options.depth) ? riffChunk('fact', uint32(Math.min(frames, MAX_UINT32))) : [];
      const form = (sizes: BytePart, dataSize: number): Uint8Array =>
        joinBytes('WAVE', sizes, format, fact, metadata, 'data', uint32(dataSize));

      const plain = form(riffChunk('JUNK', zeros(DS64_BODY_BYTES)), dataBytes);
      const riffBytes = plain.length + dataBytes + (dataBytes % 2);
      if (riffBytes < MAX_UINT32) return joinBytes('RIFF', uint32(riffBytes), plain);
      const sizes = riffChunk('ds64', uint64(riffBytes), uint64(dataBytes), uint64(frames), uint32(0));
      return joinBytes('RF64', uint32(MAX_UINT32), form(sizes, MAX_UINT32));
    },
  });
}
