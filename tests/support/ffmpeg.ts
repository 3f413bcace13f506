import { execFileSync } from 'node:child_process';

/** ffmpeg, as the independent reader and writer of audio files. */

export function ffmpeg(words, input?) {
  return execFileSync('ffmpeg', ['-v', 'error', '-y', ...words.map(String)], { input, maxBuffer: 1 << 30 });
}

export function probe(path) {
  const words = ['-v', 'error', '-select_streams', 'a:0', '-show_streams', '-show_format', '-of', 'json'];
  const { streams, format } = JSON.parse(execFileSync('ffprobe', [...words, path], { encoding: 'utf8' }));
  return { stream: streams[0], format };
}

/** Channels come as doubles, so that 32-bit integers arrive whole. */
export function readWithFfmpeg(path) {
  const { stream } = probe(path);
  const interleaved = new Float64Array(new Uint8Array(ffmpeg(['-i', path, '-f', 'f64le', '-'])).buffer);
  const channels = Array.from({ length: stream.channels }, (_, channel) =>
    Float64Array.from(
      { length: interleaved.length / stream.channels },
      (_, frame) => interleaved[frame * stream.channels + channel],
    ),
  );
  return { channels, sampleRate: Number(stream.sample_rate), codec: stream.codec_name };
}

export function writeWithFfmpeg(path, channels, sampleRate, words = ['-c:a', 'pcm_f32le']) {
  const interleaved = Float64Array.from(
    { length: channels.length * channels[0].length },
    (_, index) => channels[index % channels.length][Math.floor(index / channels.length)],
  );
  const source = ['-f', 'f64le', '-ar', sampleRate, '-ac', channels.length, '-i', '-'];
  ffmpeg([...source, ...words, path], new Uint8Array(interleaved.buffer));
  return path;
}
