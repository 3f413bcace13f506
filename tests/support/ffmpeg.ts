import { execFileSync, spawnSync } from 'node:child_process';

/** ffmpeg, as the independent reader and writer of audio files. */

export function ffmpeg(words, input?) {
  return execFileSync('ffmpeg', ['-v', 'error', '-y', ...words.map(String)], { input, maxBuffer: 1 << 30 });
}

export function probe(path) {
  const words = ['-v', 'error', '-select_streams', 'a:0', '-show_streams', '-show_format', '-of', 'json'];
  const { streams, format } = JSON.parse(execFileSync('ffprobe', [...words, path], { encoding: 'utf8' }));
  return { stream: streams[0], format };
}

/** Channels come as doubles, so that 32-bit integers arrive whole. They come as AU, whose header saves a probe. */
export function readWithFfmpeg(path) {
  const words = ['-hide_banner', '-i', path, '-c:a', 'pcm_f64be', '-f', 'au', '-'];
  const { stdout: au, stderr, status } = spawnSync('ffmpeg', words, { maxBuffer: 1 << 30 });
  if (status !== 0) throw new Error(String(stderr));
  const [start, sampleRate, count] = [4, 16, 20].map((at) => au.readUInt32BE(at));
  const interleaved = new Float64Array(new Uint8Array(au.subarray(start).swap64()).buffer);
  const channels = Array.from({ length: count }, (_, channel) =>
    new Float64Array(interleaved.length / count).map(
      (_sample, frame) => interleaved[frame * count + channel],
    ),
  );
  return { channels, sampleRate, codec: /Stream #0:\d.*: Audio: (\w+)/.exec(String(stderr))[1] };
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
