import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, realpathSync, renameSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { quietHome, soundCard } from '../e2e/fixture.ts';
import { AppWindow, launchBrowser } from '../support/browser.ts';
import { isolatedEnv, serve } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';
import { noise } from '../support/signals.ts';
import { shareHeard } from '../support/sound-card.ts';
import { writeWav } from '../support/wav.ts';

const CHECKOUT = resolve('.');

const run = async (program, words, options = {}) =>
  (await promisify(execFile)(program, words, { maxBuffer: 2 ** 26, ...options })).stdout;

/** What follows it runs with an empty folder mounted over the checkout. */
const WITHOUT_CHECKOUT = [
  'unshare',
  '-rm',
  'sh',
  '-c',
  'cd / && mount -t tmpfs none "$0" && exec "$@"',
  CHECKOUT,
];

/** Every command, every codec package, every addon, and the window. */
async function expectAllToWork(program) {
  const [home, card] = [quietHome(), await soundCard()];
  const [launcher, ...words] = [...WITHOUT_CHECKOUT, process.execPath, program];
  const waveloom = (...own) => run(launcher, [...words, ...own], { env: isolatedEnv(home, card.env) });
  const [sound, at] = [noise(48_000, 1), (name) => join(home, name)];
  writeWav(at('in.wav'), [sound, sound]);

  await waveloom('plugin', 'new', 'mine');
  expect(await waveloom('units')).toContain('mine:');
  expect(await waveloom('presets')).toContain('FM bell');
  await waveloom('render', 'FM bell', at('bell.wav'), '--seconds', '1');
  const written = ['mp3', 'ogg', 'flac'].map((format) => at(`out.${format}`));
  for (const path of written)
    await waveloom('process', at('in.wav'), path, '--fx', 'mine', '--rate', '44100');
  for (const format of ['m4a', 'opus'])
    await run('ffmpeg', ['-i', at('in.wav'), written[written.push(at(`out.${format}`)) - 1]]);
  const results = JSON.parse(await waveloom('analyze', at('bell.wav'), ...written, '--json'));
  expect(results.map(({ duration }) => Math.round(duration))).toEqual([1, 1, 1, 1, 1, 1]);

  const capture = await card.capture();
  await waveloom('play', at('in.wav'));
  expect(shareHeard((await capture.stop())[0], sound)).toBeGreaterThan(0.8);

  const [host, browser] = await Promise.all([
    serve(home, { program, launcher: WITHOUT_CHECKOUT, env: card.env }),
    launchBrowser(),
  ]);
  onTestFinished(() => Promise.all([browser.close(), host.stop()]));
  const window = await AppWindow.open(browser, host.url);
  await window.untilDeviceOpens();
  await window.button('Open the demo project').click();
  await window.track('Pad').waitFor();
  await window.press('Alt+4');
  await window.drop(at('bell.wav'));
  await window.page.getByText('bell.wav').waitFor();
  expect(window.faults).toEqual([]);
  const midi = `require('module').createRequire(process.argv[1])('midi').Input.name`;
  expect(await run(launcher, [...words.slice(0, -1), '-p', midi, program])).toBe('Input\n');
}

async function installed(...words) {
  const prefix = scratchFolder();
  await run('npm', ['install', '--prefix', prefix, ...words], { cwd: prefix });
  const command = join(prefix, words.includes('--global') ? 'bin' : 'node_modules/.bin', 'waveloom');
  expect(await run(command, ['--version'])).toMatch(/^\d+\./);
  return realpathSync(command);
}

test("electron-builder's files work from another folder", async () => {
  // Electron's own files are a FAKE, and an empty one. The app's are chosen and copied as for an installer.
  const folder = scratchFolder();
  const [electronDist, config] = [
    join(folder, 'electron'),
    parse(readFileSync('electron-builder.yml', 'utf8')),
  ];
  mkdirSync(join(electronDist, 'resources'), { recursive: true });
  writeFileSync(join(electronDist, 'electron'), '');
  const directories = { ...config.directories, output: folder };
  writeFileSync(
    join(folder, 'config.yml'),
    stringify({ ...config, electronDist, electronFuses: null, directories }),
  );
  await run('npx', ['electron-builder', '--linux', 'dir', '--config', join(folder, 'config.yml')]);

  const app = join(scratchFolder(), 'Wäve loom');
  renameSync(join(folder, 'linux-unpacked/resources/app'), app);
  const { main } = JSON.parse(readFileSync(join(app, 'package.json'), 'utf8'));
  expect(
    [main, 'dist/main/preload.cjs', 'LICENSE', 'docs/licences.md', 'node_modules/electron', 'src-main'].map(
      (path) => existsSync(join(app, path)),
    ),
  ).toEqual([true, true, true, true, false, false]);
  await expectAllToWork(join(app, 'bin/waveloom.js'));
});

test("npm pack's tarball installs and works", async () => {
  const folder = scratchFolder();
  const name = (await run('npm', ['pack', '--silent', '--pack-destination', folder]))
    .trim()
    .split('\n')
    .at(-1);
  await expectAllToWork(await installed('--global', join(folder, name)));
});

test.each([[[]], [['--global', '--install-links']]])(
  'the last commit installs from its git URL with %j',
  async (flags) => {
    const commit = (await run('git', ['rev-parse', 'HEAD'])).trim();
    await expectAllToWork(await installed(...flags, `git+${pathToFileURL(CHECKOUT).href}#${commit}`));
  },
);
