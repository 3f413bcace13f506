import { InputError } from '#engine/errors.ts';
import { MAX_CUES_PER_FILE } from '#engine/limits.ts';
import type { Cue } from '../../types.ts';
import { fixedStream } from '../codecs/fixed-codec.ts';
import { appleCodec } from '../codecs/apple-codecs.ts';
import { damagedHeader, Fields } from '../fields.ts';
import type { Input } from '../input.ts';
import { type AudioStream, checkedLayout } from '../stream.ts';
import { mendAudioChunk, readChunks } from './iff-chunks.ts';

export function openAiff(input: Input, start: number): AudioStream {
  const isAifc = input.ascii(start + 8, 4) === 'AIFC';
  const chunks = readChunks(input, { start: start + 12, end: input.size }, 'big', (chunk) =>
    chunk.id === 'SSND' ? mendAudioChunk(input, chunk) : chunk,
  );
  const [common, sound, markers] = ['COMM', 'SSND', 'MARK'].map((id) =>
    chunks.find((chunk) => chunk.id === id),
  );
  if (!common) throw damagedHeader();
  const fields = Fields.of(input, common);
  const [channels, statedFrames, bits] = [fields.u16(), fields.u32(), fields.u16()];
  const layout = checkedLayout(readExtendedFloat(fields), channels);
  const codec = appleCodec(isAifc && fields.remaining >= 4 ? fields.fourCc() : 'NONE', channels, bits);
  if (!sound && statedFrames > 0) throw new InputError('it holds no audio data');

  // The sound chunk's size gives the length: programs disagree on what COMM counts in compressed files.
  const range = sound
    ? input.clip({ start: sound.start + 8 + Fields.of(input, sound, 'big', 4).u32(), end: sound.end })
    : { start: 0, end: 0 };
  const cues = markers && readMarkers(Fields.of(input, markers, 'big', 1 << 22));
  return { ...fixedStream(input, isAifc ? 'AIFF-C' : 'AIFF', layout, codec, range), cues };
}

/** The 80-bit float of the 68881: a sign, 15 bits of exponent, and 64 of mantissa with an explicit one. */
function readExtendedFloat(fields: Fields): number {
  const head = fields.u16();
  const mantissa = fields.u32() * 2 ** -31 + fields.u32() * 2 ** -63;
  return (head & 0x8000 ? -mantissa : mantissa) * 2 ** ((head & 0x7fff) - 16383);
}

function readMarkers(fields: Fields): Cue[] {
  const cues: Cue[] = [];
  // One past the limit, so that the reader can tell that some were left out.
  const count = fields.remaining < 2 ? 0 : Math.min(fields.u16(), MAX_CUES_PER_FILE + 1);
  while (cues.length < count && fields.remaining >= 7) {
    const [start, nameLength] = [fields.skip(2).u32(), fields.u8()];
    cues.push({ name: fields.text(Math.min(nameLength, fields.remaining)), start, frames: 0 });
    if (nameLength % 2 === 0 && fields.remaining > 0) fields.skip(1);
  }
  return cues;
}
