import { damagedHeader, type Fields } from '../fields.ts';
import { unsupportedEncoding } from '../stream.ts';

export const AAC_RATES = [
  96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350,
];

const [STREAM, DECODER, DECODER_SPECIFIC] = [3, 4, 5];
const AAC_OBJECT_TYPES = [0x40, 0x66, 0x67, 0x68];
const MP3_OBJECT_TYPES = [0x69, 0x6b];
const MAX_CONFIG_BYTES = 1024;

/** Takes the AudioSpecificConfig from an elementary stream descriptor (ISO/IEC 14496-1), as MP4 and CAF hold. */
export function readAacConfig(fields: Fields): Uint8Array {
  enterDescriptor(fields, STREAM);
  const flags = fields.skip(2).u8();
  if (flags & 0x80) fields.skip(2);
  if (flags & 0x40) fields.skip(fields.u8());
  if (flags & 0x20) fields.skip(2);

  enterDescriptor(fields, DECODER);
  const objectType = fields.u8();
  if (!AAC_OBJECT_TYPES.includes(objectType)) {
    throw unsupportedEncoding(
      MP3_OBJECT_TYPES.includes(objectType) ? 'MP3 in MP4' : `MPEG-4 type ${objectType}`,
    );
  }
  return fields.bytes(Math.min(enterDescriptor(fields.skip(12), DECODER_SPECIFIC), MAX_CONFIG_BYTES));
}

/** Returns the descriptor's size. */
function enterDescriptor(fields: Fields, tag: number): number {
  if (fields.u8() !== tag) throw damagedHeader();
  return fields.base128();
}
