import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The path of the first of these programs that is on PATH. */
export function findProgram(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const suffix = process.platform === 'win32' ? '.exe' : '';
  return names.flatMap((name) => folders.map((folder) => join(folder, name + suffix))).find(existsSync);
}

/** The headless shell is Chromium without a browser's own controls, and takes a fifth less time. */
export function findChromium(): string | undefined {
  return (
    process.env.CHROMIUM ??
    findProgram('chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome')
  );
}

function hasAlsaPulsePlugin(): boolean {
  const plugin = 'alsa-lib/libasound_module_pcm_pulse.so';
  const folders = existsSync('/usr/lib') ? ['.', '../lib64', ...readdirSync('/usr/lib')] : [];
  return folders.some((folder) => existsSync(join('/usr/lib', folder, plugin)));
}

interface Rig {
  /** The suites that cannot run without it. */
  suites: string;
  packages: string[];
  isPresent(): boolean;
}

/** What the tests need beyond npm's packages. The app itself needs none of it. */
export const RIGS = {
  codecs: {
    suites: 'comparisons with ffmpeg, SoX and flac',
    packages: ['ffmpeg', 'sox', 'flac'],
    isPresent: (): boolean => ['ffmpeg', 'ffprobe', 'sox', 'flac'].every((name) => findProgram(name)),
  },
  browser: {
    suites: 'tests of the window',
    packages: ['chromium-headless-shell'],
    isPresent: (): boolean => findChromium() !== undefined,
  },
  soundCard: {
    suites: 'tests on the virtual sound card',
    packages: ['pulseaudio', 'pulseaudio-utils', 'libasound2-plugins'],
    isPresent: (): boolean =>
      ['pulseaudio', 'parec'].every((name) => findProgram(name)) && hasAlsaPulsePlugin(),
  },
} satisfies Record<string, Rig>;

export function missingRigs(): Rig[] {
  return Object.values(RIGS).filter((rig) => !rig.isPresent());
}

/** Installs what is missing where that needs no password: as root, or through a passwordless sudo. */
export function installMissingRigs(): void {
  const packages = missingRigs().flatMap((rig) => rig.packages);
  if (packages.length === 0 || !findProgram('apt-get')) return;
  const asRoot = process.getuid?.() === 0 ? [] : ['sudo', '--non-interactive'];
  const aptGet = (...words: string[]): boolean => {
    const [program, ...rest] = [
      ...asRoot,
      'env',
      'DEBIAN_FRONTEND=noninteractive',
      'apt-get',
      '-qq',
      ...words,
    ];
    return spawnSync(program, rest, { stdio: ['ignore', 'ignore', 'inherit'] }).status === 0;
  };
  console.log(`Installing ${packages.join(' ')}`);
  aptGet('update');
  aptGet('install', '--yes', '--no-install-recommends', ...packages);
}
