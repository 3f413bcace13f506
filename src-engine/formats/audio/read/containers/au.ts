import { type FixedCodec, fixedStream } from '../codecs/fixed-codec.ts';
import { companded, floatPcm, integerPcm } from '../codecs/pcm.ts';
import { damagedHeader, type Endianness, Fields } from '../fields.ts';
import type { Input } from '../input.ts';
import { type AudioStream, checkedLayout, unsupportedEncoding } from '../stream.ts';

const HEADER_BYTES = 24;
const UNKNOWN_SIZE = 0xffffffff;

export function openAu(input: Input, start: number): AudioStream {
  const endianness = input.ascii(start, 4) === '.snd' ? 'big' : 'little';
  const fields = new Fields(input.copy(start, HEADER_BYTES), endianness).skip(4);
  const [offset, size, encoding] = [fields.u32(), fields.u32(), fields.u32()];
  const layout = checkedLayout(fields.u32(), fields.u32());
  if (offset < HEADER_BYTES || start + offset > input.size) throw damagedHeader();
  const end = size === UNKNOWN_SIZE || size === 0 ? input.size : start + offset + size;
  const codec = chooseCodec(encoding, layout.channels, endianness);
  return fixedStream(input, 'AU', layout, codec, input.clip({ start: start + offset, end }));
}

function chooseCodec(encoding: number, channels: number, endianness: Endianness): FixedCodec {
  if (encoding === 1) return companded(channels, 'µ-law');
  if (encoding === 27) return companded(channels, 'A-law');
  if (encoding >= 2 && encoding <= 5) return integerPcm(channels, { bits: 8 * (encoding - 1), endianness });
  if (encoding === 6 || encoding === 7) return floatPcm(channels, 32 * (encoding - 5), endianness);
  throw unsupportedEncoding(encoding >= 23 && encoding <= 26 ? 'G.72x ADPCM' : `AU format ${encoding}`);
}
