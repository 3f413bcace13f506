import { execFileSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ALL_TRACKS } from '../../support/library.ts';
import { exportRequest } from '../../support/export-request.ts';
import { hostWith, samplesOf, spanOf, startHost } from '../../support/host.ts';
import { effectText, HANG, writePlugin } from '../../support/plugins.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { distance, noise, peak, scaled } from '../../support/signals.ts';
import { readWav, writeWav } from '../../support/wav.ts';

const SOUND = [noise(2000, 1), noise(2000, 2)];

const errorsOf = ({ host }) => host.state.current.plugins.entries.map(({ error }) => error);

async function rewrite(app, text, file = 'scaler.ts') {
  writePlugin(app.home, file, text);
  await app.call('rescanPlugins');
}

async function exported(app) {
  const folder = scratchFolder();
  await app.call('exportAudio', exportRequest(folder));
  await app.idle();
  return readWav(join(folder, 'out.wav')).channels;
}

async function expectGain(app, gain) {
  expect(
    distance(
      await exported(app),
      SOUND.map((samples) => scaled(samples, gain)),
    ),
  ).toBeLessThan(1e-6);
}

async function trackWithScaler() {
  const app = await hostWith({ sound: SOUND });
  await rewrite(app, effectText());
  const stripId = app.project().tracks[0].id;
  const change = (edit) => app.call('editEffects', { stripId, edit });
  const [unitId] = await change({
    type: 'append',
    unit: 'scaler',
    values: { amount: 1.5 },
    isParallel: false,
  });
  return { app, stripId, unitId, change };
}

const operationText = (body, reach = 'each') => `import { defineOperation, readSteps } from 'waveloom';
export default defineOperation({ apiVersion: 1, id: 'op', label: 'Op', help: '', reach: '${reach}', parameters: {},
  *run(input) { ${body} } });`;

test('each kind of mistake in a file is listed, with its line where it has one', async () => {
  const app = startHost();
  const good = effectText();
  const cases = [
    [effectText('dry +* 2'), /:8: Unexpected token$/],
    [`\n\nthrow new Error('no licence');`, /:3: no licence$/],
    [`import 'no-such-package';`, /:1: Cannot find module 'no-such-package'$/],
    ['export const nothing = 1;', /default export must come from defineEffect/],
    [good.replace('apiVersion: 1', 'apiVersion: 2'), /for a newer Waveloom/],
    [good.replace('apiVersion: 1,', ''), /must state "apiVersion: 1"/],
    [good.replace('create:', 'make:'), /create must be a function/],
    [effectText('dry', { max: 0.1 }), /parameters\.amount: default must lie from min to max/],
    [effectText('dry', { key: 'mix' }), /no parameter may have those keys/],
    [effectText('dry', { key: 'constructor' }), /is no property of every object/],
    [effectText('dry', { id: 'reverb' }), /the id "reverb" is built in/],
    [Buffer.from(`\ufeff${good.replaceAll('\n', '\r\n')}`, 'utf16le'), /^null$/],
    [good, /another plugin has the id "scaler"/],
    [' '.repeat(5 * 2 ** 20), /larger than the limit of 4 MB/],
  ];
  cases.forEach(([text], index) => writePlugin(app.home, `${10 + index} ü.ts`, text));
  if (process.platform !== 'win32') {
    execFileSync('mkfifo', [join(app.host.plugins.folder, 'pipe.ts')]);
    cases.push([null, /it is not a regular file/]);
  }
  await app.call('rescanPlugins');
  expect(errorsOf(app).map(String)).toEqual(cases.map(([, cause]) => expect.stringMatching(cause)));
  expect(app.notices()).toHaveLength(cases.length - 1);
});

test('a saved file is taken up by itself, and a broken one leaves the last version running', async () => {
  const { app, unitId, change } = await trackWithScaler();
  await expectGain(app, 1.5);
  await expect(change({ type: 'set', unitId, values: { amount: 3 } })).rejects.toThrow('from 0 to 2');
  const { plugins } = app.host.state.current;
  writePlugin(app.home, 'scaler.ts', effectText('-gain * dry'));
  await app.host.state.until((state) => state.plugins !== plugins);
  await expectGain(app, -1.5);
  await rewrite(app, effectText('('));
  expect(errorsOf(app)).toEqual([expect.stringContaining('scaler.ts:8')]);
  await expectGain(app, -1.5);
});

test('settings, cables and lanes outlast a plugin that changes, is switched off or is missing', async () => {
  const { app, stripId, unitId, change } = await trackWithScaler();
  await rewrite(app, effectText(undefined, { max: 1 }));
  await expectGain(app, 1);
  const [constant] = await change({
    type: 'add',
    unit: 'constant',
    at: { x: 0, y: 3 },
    values: { value: 0.25 },
  });
  await change({ type: 'connect', cable: { from: constant, output: 'out', to: unitId, input: 'amount' } });
  const to = [{ frame: 0, value: 0.9 }];
  await app.call('edit', {
    edit: { type: 'changeLane', stripId, knob: { unitId, key: 'amount' }, from: null, to },
  });
  const [path, { effects, automation }] = [join(scratchFolder(), 'Song.waveloom'), app.project().tracks[0]];
  await app.call('saveProjectAs', { path });
  async function saveAndReopen() {
    await app.call('edit', { edit: { type: 'setMaster', changes: { masterGainDb: 0 } } });
    await app.call('saveProject');
    await app.call('newProject', { discards: false });
    await app.call('openProject', { path, discards: false });
    expect(app.project().tracks[0]).toMatchObject({ effects, automation });
  }

  await rewrite(app, effectText(undefined, { key: 'renamed' }));
  await saveAndReopen();
  await expectGain(app, 0.5);

  await app.call('changeSettings', { pluginsSwitchedOff: ['scaler.ts'] });
  await app.call('rescanPlugins');
  expect(peak((await exported(app))[0])).toBe(0);
  expect(app.notices().join()).toContain('the plugin scaler is missing or switched off');
  const loop = { from: unitId, output: 'out', to: unitId, input: 'amount' };
  await expect(change({ type: 'connect', cable: loop })).rejects.toThrow('is a loop');

  rmSync(join(app.home, 'plugins'), { recursive: true });
  await app.call('changeSettings', { pluginsSwitchedOff: [] });
  await saveAndReopen();
  await rewrite(app, effectText());
  await expectGain(app, 0.25);
});

test('a preset holds a plugin, and neither it nor a project or a dropped file brings code to run', async () => {
  const { app, stripId } = await trackWithScaler();
  await app.call('savePreset', { stripId, name: 'Mine', category: 'Own' });
  await app.call('edit', { edit: { type: 'clearEffects', stripId } });
  await app.call('loadPreset', { stripId, preset: { name: 'Mine', isOwn: true } });
  await expectGain(app, 1.5);

  const [path, trace] = [join(scratchFolder(), 'Song.waveloom'), join(app.home, 'trace')];
  await app.call('saveProjectAs', { path });
  await app.host.close();
  const code = `require('fs').writeFileSync(${JSON.stringify(trace)}, '');\n${effectText()}`;
  writePlugin(path, 'scaler.ts', code);
  writeFileSync(join(path, 'scaler.ts'), code);
  const other = startHost();
  await other.host.openPaths([path, join(path, 'scaler.ts')]);
  expect([peak((await exported(other))[0]), existsSync(trace)]).toEqual([0, false]);
  await rewrite(other, code);
  expect(existsSync(trace)).toBe(true);
});

test('an operation that misbehaves is named and changes nothing, and one that hangs is taken out', async () => {
  const app = await hostWith({ sound: SOUND });
  const apply = () =>
    app.call('applyOperation', { id: 'op', span: spanOf(app, 0, 2000), values: {}, audio: {} });
  for (const [body, cause] of [
    [
      'for (const step of readSteps(input)) { step.block[1][5] = NaN; yield step; }',
      'op.ts: it sent a value that',
    ],
    ['yield { progress: 1, block: [[1], [2]] };', 'a block must be 2 Float32Arrays'],
    ['for (;;) yield* readSteps(input);', 'must be as long as the input'],
    [HANG, 'op.ts: it did not return within 10 s'],
  ]) {
    await rewrite(app, operationText(body), 'op.ts');
    await expect(apply()).rejects.toThrow(cause);
    expect(errorsOf(app)).toEqual([expect.stringContaining(cause)]);
  }
  await expect(apply()).rejects.toThrow('there is no operation "op"');
  expect(samplesOf(app)).toEqual([SOUND]);

  await rewrite(app, operationText('yield* readSteps(input); yield* readSteps(input);', 'together'), 'op.ts');
  await apply();
  expect(samplesOf(app)[0][1].subarray(2000)).toEqual(SOUND[1]);
});

test('the library keeps what an analyzer finds, and asks again once its code has changed', async () => {
  const app = startHost();
  const path = writeWav(join(app.home, 'sound.wav'), SOUND);
  await app.call('changeSettings', { analyzers: ['count'] });
  for (const factor of [1, 2]) {
    await rewrite(
      app,
      `import { defineAnalyzer } from 'waveloom';
      export default defineAnalyzer({ apiVersion: 1, id: 'count', label: 'Count', help: '', fields: { count: { label: 'Count' } },
        start() { let count = 0; return { add: (block) => void (count += ${factor} * block[0].length), finish: () => ({ count }) }; } });`,
    );
    await app.call('addToLibrary', { paths: [path] });
    await app.host.state.until(({ notices }) => notices.length === factor);
    const [id] = await app.call('libraryIds', { query: ALL_TRACKS });
    expect((await app.call('libraryTrack', { id })).findings.values.count).toBe(2000 * factor);
  }
});
