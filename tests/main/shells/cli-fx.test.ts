import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { OPERATIONS } from '#engine/operations/registry.ts';
import { readAudioFile, writeAudioFile } from '#main/storage/audio-files.ts';
import { isolatedEnv, WAVELOOM, waveloom } from '../../support/cli.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { distance, fitSine, middle, noise, peak, scaled, sine } from '../../support/signals.ts';
import { readWav, writeWav } from '../../support/wav.ts';

function workspace(channels = [noise(40_000, 1), noise(40_000, 2)]) {
  const folder = scratchFolder();
  const [input, output] = [writeWav(join(folder, 'in.wav'), channels), join(folder, 'out.wav')];
  const run = (chain, ...flags) =>
    waveloom(join(folder, 'home'), [
      'process',
      input,
      output,
      ...chain.flatMap((fx) => ['--fx', fx]),
      ...flags,
    ]);
  return { folder, channels, input, output, run };
}

describe('process --fx', () => {
  test('applies a chain, and leaves only the output', async () => {
    const { folder, channels, output, run } = workspace();
    expect(await run(['reverse', 'Gain:GAIN=-20dB', 'invert'])).toEqual({ code: 0, stdout: '', stderr: '' });
    const expected = channels.map((samples) => scaled(samples.toReversed(), -0.1));
    expect(distance(readWav(output).channels, expected)).toBeLessThan(1e-8);
    expect(readdirSync(folder)).toEqual(['in.wav', 'out.wav']);
  });

  test('keeps the order, reads typed values, and resamples last', async () => {
    const { output, run } = workspace([new Float32Array(0)]);
    const chain = ['generate-wave:wave=0;1 0 -1 0,frequency=1,2k,duration=0,5s', 'fir-lowpass:cutoff=2k'];
    await run([...chain, 'arithmetic:value=0,5,operator=Multiply'], '--rate', '44100');
    const [samples] = readWav(output).channels;
    expect(samples).toHaveLength(22_050);
    const { amplitude, residualDb } = fitSine(middle(samples), 1200, 44_100);
    expect(amplitude).toBeCloseTo((0.5 * 10 ** (-6 / 20) * 8) / Math.PI ** 2, 4);
    expect(residualDb).toBeLessThan(-90);
  });

  test('an audio parameter is a file of any rate, whose name may hold a comma', async () => {
    const { folder, output, run } = workspace([sine(1000, 48_000, 48_000)]);
    const other = writeWav(join(folder, 'take 1, left.wav'), [sine(1000, 32_000, 32_000, -0.5)], 32_000);
    await run([`combine:second=${other},operator=add`]);
    expect(peak(middle(readWav(output).channels[0]))).toBeLessThan(1e-4);
  });

  test('cues stay unless time changes', async () => {
    const { input, output, channels, run } = workspace();
    const cues = [{ name: 'Verse', start: 100, frames: 0 }];
    const options = { format: 'wav', sampleRate: 48_000, channels: 2, depth: '32f', dither: false, cues };
    await writeAudioFile(input, options, [channels], async () => {});
    const cuesWritten = () => readAudioFile(output, (reader) => reader.cues);
    expect([(await run(['normalize'])).stderr, await cuesWritten()]).toEqual(['', cues]);
    expect([(await run(['reverse'])).stderr, await cuesWritten()]).toEqual([
      expect.stringContaining('cues are dropped'),
      [],
    ]);
  });

  test.each([
    ['louder', /no operation "louder"; choose from gain, normalize/],
    ['gain:db=3', /no parameter "db"; choose from gain/],
    ['gain:gain', /gain needs a value/],
    ['gain:gain=1,gain=2', /gain is given twice/],
    ['gain:gain=999', /gain must be a number from -96 to 96 dB/],
    ['generate-noise:type=blue', /type must be one of white, pink, brown/],
    ['arithmetic:operator=logarithm,value=1', /base of the logarithm/],
    ['noise-reduction:profile=absent.wav', /absent\.wav: there is no such file/],
    ['generate-tone:frequency=30k', /--fx generate-tone: frequency must be below 24000 Hz/],
  ])('%s is refused and leaves nothing', async (fx, message) => {
    const { folder, run } = workspace();
    expect(await run(['invert', fx])).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
    expect(readdirSync(folder)).toEqual(['in.wav']);
  });

  test.runIf(process.platform !== 'win32')('Ctrl+C leaves nothing', async () => {
    const { folder, input, output } = workspace();
    const words = [WAVELOOM, 'process', input, output, '--fx', 'generate-spectrum:duration=3600s'];
    const child = spawn(process.execPath, words, { env: isolatedEnv(folder), stdio: 'ignore' });
    onTestFinished(() => void child.kill());
    const exited = once(child, 'exit');
    await expect.poll(() => readdirSync(folder).length, { timeout: 30_000 }).toBeGreaterThan(1);
    child.kill('SIGINT');
    expect(await exited).toEqual([130, null]);
    expect(readdirSync(folder)).toEqual(['in.wav']);
  });
});

test('units lists every operation, as text and as JSON', async () => {
  const home = scratchFolder();
  const [text, json] = await Promise.all([waveloom(home, ['units']), waveloom(home, ['units', '--json'])]);
  const declarations = JSON.parse(json.stdout);
  for (const { id, label, help, family, parameters } of OPERATIONS) {
    expect(text.stdout).toContain(`${id}: ${help}`);
    expect(declarations).toContainEqual(
      expect.objectContaining({ id, kind: 'operation', label, help, family, parameters }),
    );
  }
  expect(text.stdout).toMatch(/peak +a number from -96 to 0 dB \(default: -1\)/);
});
