import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { isolatedEnv, WAVELOOM, waveloom } from '../../support/cli.ts';
import { probe, readWithFfmpeg, writeWithFfmpeg } from '../../support/ffmpeg.ts';
import { has } from '../../support/rigs.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { distance, fitSine, middle, noise, sine } from '../../support/signals.ts';
import { readWav, writeWav } from '../../support/wav.ts';

function workspace() {
  const folder = scratchFolder();
  return {
    folder,
    path: (name) => join(folder, name),
    run: (...words) => waveloom(join(folder, 'home'), words),
  };
}

describe('process', () => {
  test.runIf(has.codecs).each([
    ['pcm_s16le', 'flac'],
    ['pcm_s24le', 'aiff'],
    ['pcm_s32le', 'au'],
    ['pcm_u8', 'wav'],
  ])('%s to %s is exact and keeps its depth', async (codec, extension) => {
    const { path, run } = workspace();
    const input = writeWithFfmpeg(path('in.wav'), [noise(9000, 1), noise(9000, 2)], 44_100, [
      '-c:a',
      codec,
      '-metadata',
      'title=Été',
    ]);
    const output = path(`out.${extension}`);
    expect(await run('process', input, output)).toEqual({ code: 0, stdout: '', stderr: '' });
    expect(distance(readWithFfmpeg(output).channels, readWithFfmpeg(input).channels)).toBe(0);
    const depthOf = ({ stream }) => Number(stream.bits_per_raw_sample ?? stream.bits_per_sample);
    expect(depthOf(probe(output))).toBe(depthOf(probe(input)));
  });

  test('--rate resamples to the exact length', async () => {
    const { path, run } = workspace();
    await run(
      'process',
      writeWav(path('in.wav'), [sine(997, 44_100, 44_100)], 44_100),
      path('out.wav'),
      '--rate',
      '96k',
    );
    const [samples] = readWav(path('out.wav')).channels;
    expect(samples.length).toBe(96_000);
    expect(fitSine(middle(samples), 997, 96_000).residualDb).toBeLessThan(-130);
  });

  test('a file can be converted onto itself', async () => {
    const { path, run } = workspace();
    const samples = noise(200_000, 1);
    await run('process', writeWav(path('a.wav'), [samples]), path('a.wav'));
    expect(distance(readWav(path('a.wav')).channels, [samples])).toBe(0);
  });

  test.each([
    [['absent.wav', 'out.wav'], /absent\.wav: there is no such file/],
    [['in.wav', 'out.xyz'], /out\.xyz: its name must end in/],
    [['in.wav', 'no/out.wav'], /out\.wav: there is no such file or folder/],
    [['in.wav', 'out.wav', '--rate=5'], /--rate.*from 1000 to 768000/],
  ])('%j is refused and writes nothing', async (words, message) => {
    const { folder, path, run } = workspace();
    writeWav(path('in.wav'), [noise(100, 1)]);
    const result = await run('process', ...words.map((word) => (word.startsWith('--') ? word : path(word))));
    expect(result).toEqual({ code: 1, stdout: '', stderr: expect.stringMatching(message) });
    expect(readdirSync(folder)).toEqual(['in.wav']);
  });

  test.runIf(process.platform !== 'win32')('a disk that takes no more leaves the old file intact', () => {
    const { folder, path } = workspace();
    writeFileSync(path('out.wav'), 'old');
    const words = [
      process.execPath,
      WAVELOOM,
      'process',
      writeWav(path('in.wav'), [noise(500_000, 1)]),
      path('out.wav'),
    ];
    const limited = spawnSync('sh', ['-c', 'ulimit -f 100; exec "$@"', 'sh', ...words], {
      env: isolatedEnv(folder),
      encoding: 'utf8',
    });
    expect([limited.status, limited.stderr]).toEqual([
      1,
      expect.stringContaining('out.wav: it is larger than'),
    ]);
    expect(readdirSync(folder)).toEqual(['in.wav', 'out.wav']);
    expect(readFileSync(path('out.wav'), 'utf8')).toBe('old');
  });
});

describe('analyze', () => {
  test('prints JSON in argument order, and a bad file does not stop the rest', async () => {
    const { path, run } = workspace();
    writeFileSync(path('bad.wav'), 'text');
    const tone = writeWav(path('tone.wav'), [sine(1000, 24_000, 48_000), new Float32Array(24_000)]);
    const { code, stdout } = await run('analyze', path('bad.wav'), tone, '--json', '--only', 'format,levels');
    expect(code).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject([
      { file: path('bad.wav'), error: expect.stringContaining('not an audio file') },
      {
        file: tone,
        sampleRate: 48_000,
        channels: 2,
        frames: 24_000,
        duration: 0.5,
        peak: 0.5,
        rms: expect.closeTo(0.25, 6),
      },
    ]);
  });

  test.runIf(process.platform !== 'win32')(
    'prints a table, in which a name cannot control the terminal',
    async () => {
      const { path, run } = workspace();
      const { stdout } = await run(
        'analyze',
        writeWav(path('a\x1b[2J.wav'), [sine(1000, 4800, 48_000)]),
        '--only',
        'levels',
      );
      expect(stdout).toMatch(/Peak +0\.500000 \(-6\.02 dBFS\)/);
      expect(stdout).not.toContain('\x1b');
    },
  );
});
