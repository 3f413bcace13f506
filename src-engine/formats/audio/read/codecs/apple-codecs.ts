import { unsupportedEncoding } from '../stream.ts';
import type { FixedCodec } from './fixed-codec.ts';
import { gsm } from './gsm.ts';
import { appleImaAdpcm } from './ima-adpcm.ts';
import { companded, floatPcm, integerPcm } from './pcm.ts';

const OTHER_ENCODINGS: Partial<Record<string, string>> = {
  mac3: 'MACE 3:1',
  mac6: 'MACE 6:1',
  qdmc: 'QDesign Music',
  qdm2: 'QDesign Music 2',
  qclp: 'Qualcomm PureVoice',
};

/** The codec for one of the four-character codes that AIFF-C and CAF share. */
export function appleCodec(code: string, channels: number, bits: number): FixedCodec {
  switch (code.toLowerCase()) {
    case 'none':
    case 'twos':
      return integerPcm(channels, { bits, endianness: 'big' });
    case 'sowt':
      return integerPcm(channels, { bits, endianness: 'little' });
    case 'raw ':
      return integerPcm(channels, { bits, endianness: 'big', unsigned: true });
    case 'in24':
      return integerPcm(channels, { bits: 24, endianness: 'big' });
    case 'in32':
      return integerPcm(channels, { bits: 32, endianness: 'big' });
    case '42ni':
    case '42n1':
      return integerPcm(channels, { bits: 24, endianness: 'little' });
    case '23ni':
      return integerPcm(channels, { bits: 32, endianness: 'little' });
    case 'fl32':
      return floatPcm(channels, 32, 'big');
    case 'fl64':
      return floatPcm(channels, 64, 'big');
    case 'ulaw':
      return companded(channels, 'µ-law');
    case 'alaw':
      return companded(channels, 'A-law');
    case 'ima4':
      return appleImaAdpcm(channels);
    case 'gsm ':
    case 'agsm':
      return gsm(channels, 'plain');
    default:
      throw unsupportedEncoding(OTHER_ENCODINGS[code.toLowerCase()] ?? `"${code}"`);
  }
}
