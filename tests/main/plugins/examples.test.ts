import { readFileSync, writeFileSync } from 'node:fs';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { addExamples } from '#main/plugins/folder.ts';
import { waveloom } from '../../support/cli.ts';
import { effectText, HANG, writePlugin } from '../../support/plugins.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { decibels, distance, noise, peak, sine } from '../../support/signals.ts';
import { readWav, writeWav } from '../../support/wav.ts';

const RATE = 48_000;

function homeWithExamples() {
  const home = scratchFolder();
  addExamples(join(home, 'plugins'));
  return home;
}

async function processed(home, channels, ...flags) {
  const words = ['process', writeWav(join(home, 'in.wav'), channels), join(home, 'out.wav'), ...flags];
  const result = await waveloom(home, words);
  return { ...result, read: () => readWav(join(home, 'out.wav')).channels };
}

test('`plugin new` writes a short effect that type-checks, is listed, and works', async () => {
  const home = scratchFolder();
  const path = (await waveloom(home, ['plugin', 'new', 'soft-clip'])).stdout.trim();
  expect(readFileSync(path, 'utf8').split('\n').length).toBeLessThan(23);
  execFileSync('npx', ['tsc', '-p', join(home, 'plugins')], { shell: process.platform === 'win32' });
  expect(JSON.parse((await waveloom(home, ['units', '--json'])).stdout).at(-1)).toMatchObject({
    id: 'soft-clip',
    parameters: { drive: { max: 20, step: 0.1 }, mix: {}, bypass: {} },
  });
  const input = [noise(1000, 1), noise(1000, 2)];
  const expected = input.map((samples) => samples.map((dry) => (dry + Math.tanh(5 * dry)) / 2));
  const { read } = await processed(home, input, '--fx', 'soft-clip:drive=5,mix=0.5');
  expect(distance(read(), expected)).toBeLessThan(1e-6);

  for (const [id, cause] of [
    ['soft-clip', 'exists already'],
    ['reverb', 'is built in'],
    ['../up', 'an id is'],
  ])
    expect((await waveloom(home, ['plugin', 'new', id])).stderr).toContain(cause);
});

test('the bitcrusher holds and rounds', async () => {
  const input = noise(1000, 1);
  const { read } = await processed(homeWithExamples(), [input], '--fx', 'bitcrusher:bits=4,rate=12k');
  expect(distance(read(), [input.map((_, frame) => Math.round(8 * input[frame - (frame % 4)]) / 8)])).toBe(0);
});

test('auto duck listens to its second input', async () => {
  const home = homeWithExamples();
  const voice = new Float32Array(RATE);
  voice.set(sine(200, RATE / 2, RATE), RATE / 2);
  const flag = `auto-duck:depth=-20,voice=${writeWav(join(home, 'voice.wav'), [voice])}`;
  const [ducked] = (await processed(home, [new Float32Array(2 * RATE).fill(1)], '--fx', flag)).read();
  expect([0.4, 0.8, 1.3, 1.6].map((time) => Math.round(decibels(ducked[time * RATE])))).toEqual([
    0, -20, -20, 0,
  ]);
  expect(await processed(home, [voice], '--fx', 'auto-duck')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/auto-duck\.ts:\d+: choose the voice/),
  });
});

test('the generator and the operator run in a diagram', async () => {
  const home = homeWithExamples();
  async function rendered(...chain) {
    const units = [...chain, ['output', { channels: 'mono' }]].map(([type, values], x) => ({
      id: type,
      type,
      x,
      y: 0,
      values,
    }));
    const cables = units
      .slice(1)
      .map(({ id }, index) => ({ from: units[index].id, output: 'out', to: id, input: 'in' }));
    const [diagram, out] = [join(home, 'it.wldiagram'), join(home, 'out.wav')];
    writeFileSync(
      diagram,
      JSON.stringify({ format: 'waveloom-diagram', version: 1, bpm: 120, units, cables }),
    );
    expect((await waveloom(home, ['render', diagram, out, '--seconds', 1])).stderr).toBe('');
    return readWav(out).channels[0];
  }
  const clicks = await rendered(['crackle', { density: 2000, amplitude: 0.25, bipolar: false }]);
  expect(Math.abs(clicks.filter((sample) => sample > 0).length - 2000)).toBeLessThan(4 * Math.sqrt(2000));
  expect(peak(clicks)).toBeCloseTo(0.25, 2);
  const slide = await rendered(['constant', { value: 0.5 }], ['slew-limiter', { rise: 1 }]);
  expect([slide[RATE / 4], slide[0.9 * RATE]]).toEqual([expect.closeTo(0.25, 3), 0.5]);
});

test('the analyzer runs in the workers, and one that fails leaves the others their results', async () => {
  const home = homeWithExamples();
  writePlugin(
    home,
    'faulty.js',
    `module.exports = require('waveloom').defineAnalyzer({ apiVersion: 1, id: 'faulty', label: 'Faulty', help: '',
      fields: { doomed: { label: 'Doomed' } }, start: () => ({ add() { throw new Error('oh dear'); } }) });`,
  );
  const samples = new Float32Array(RATE).fill(0.5, RATE / 4, RATE / 2);
  const files = ['a', 'b'].map((name) => writeWav(join(home, `${name}.wav`), [samples]));
  const result = await waveloom(home, [
    'analyze',
    ...files,
    '--json',
    '--only',
    'levels,edge-silence,faulty',
  ]);
  expect(JSON.parse(result.stdout)[1]).toMatchObject({
    peak: 0.5,
    leadingSilence: 0.25,
    trailingSilence: 0.5,
    doomed: null,
  });
  expect(result).toMatchObject({ code: 1, stderr: 'waveloom: faulty.js:2: oh dear\n' });
});

test.each([
  ['NaN', 'scaler.ts: it sent a value that is not a number'],
  ['dry.no.such', 'scaler.ts:8: Cannot read properties of undefined'],
])('an effect that gives %s is silenced and named', async (sample, cause) => {
  const home = scratchFolder();
  writePlugin(home, 'scaler.ts', effectText(sample));
  const { code, stderr, read } = await processed(home, [noise(1000, 1)], '--fx', 'scaler');
  expect([code, stderr, peak(read()[0])]).toEqual([
    1,
    expect.stringContaining(`"Scaler" was silenced: ${cause}`),
    0,
  ]);
});

test('a command whose plugin hangs is ended, and names it', async () => {
  const home = scratchFolder();
  writePlugin(home, 'scaler.ts', effectText(HANG));
  const { stderr, read } = await processed(home, [noise(1000, 1)], '--fx', 'scaler');
  expect(stderr).toBe('waveloom: scaler.ts: it did not return within 10 s\n');
  expect(read).toThrow('ENOENT');
});
