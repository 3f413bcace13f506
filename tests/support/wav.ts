import { readFileSync, writeFileSync } from 'node:fs';

/** Float WAV files, written and read without the code under test or any other program. */

export function wavHeader(channels, frames, sampleRate) {
  const header = Buffer.alloc(44);
  header.write('RIFF....WAVEfmt ');
  header.writeUInt32LE(36 + 4 * channels * frames, 4);
  header.writeUInt32LE(16, 16);
  header.writeUInt16LE(3, 20);
  header.writeUInt16LE(channels, 22);
  header.writeUInt32LE(sampleRate, 24);
  header.writeUInt32LE(4 * channels * sampleRate, 28);
  header.writeUInt16LE(4 * channels, 32);
  header.writeUInt16LE(32, 34);
  header.write('data', 36);
  header.writeUInt32LE(4 * channels * frames, 40);
  return header;
}

export function interleave(channels) {
  const samples = new Float32Array(channels.length * channels[0].length);
  channels.forEach((channel, index) =>
    channel.forEach((sample, frame) => (samples[frame * channels.length + index] = sample)),
  );
  return Buffer.from(samples.buffer);
}

export function writeWav(path, channels, sampleRate = 48_000) {
  writeFileSync(
    path,
    Buffer.concat([wavHeader(channels.length, channels[0].length, sampleRate), interleave(channels)]),
  );
  return path;
}

export function readWav(path) {
  const bytes = readFileSync(path);
  const chunks = new Map();
  for (let at = 12; at + 8 <= bytes.length;) {
    const size = bytes.readUInt32LE(at + 4);
    chunks.set(bytes.toString('latin1', at, at + 4), bytes.subarray(at + 8, at + 8 + size));
    at += 8 + size + (size % 2);
  }
  const format = chunks.get('fmt ');
  if (format.readUInt16LE(14) !== 32) throw new Error(`${path} does not hold 32-bit floats`);
  const count = format.readUInt16LE(2);
  const samples = new Float32Array(new Uint8Array(chunks.get('data')).buffer);
  const channels = Array.from({ length: count }, (_, channel) =>
    Float32Array.from({ length: samples.length / count }, (_, frame) => samples[frame * count + channel]),
  );
  return { channels, sampleRate: format.readUInt32LE(4) };
}
