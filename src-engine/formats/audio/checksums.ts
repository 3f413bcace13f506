/** A CRC that takes the high bit first, starts at zero and is not inverted, as FLAC and Ogg use. */
function crc(width: number, polynomial: number): (bytes: Uint8Array) => number {
  // Kept at the top of 32 bits, so that one loop serves every width.
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    let remainder = byte << 24;
    for (let bit = 0; bit < 8; bit++)
      remainder = (remainder << 1) ^ (remainder < 0 ? polynomial << (32 - width) : 0);
    return remainder;
  });
  return (bytes) => {
    let remainder = 0;
    for (let at = 0; at < bytes.length; at++)
      remainder = (remainder << 8) ^ table[(remainder >>> 24) ^ bytes[at]];
    return remainder >>> (32 - width);
  };
}

export const crc8 = crc(8, 0x07);
export const crc16 = crc(16, 0x8005);
export const crc32 = crc(32, 0x04c11db7);
