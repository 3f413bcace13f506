import { execFile, spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { promisify } from 'node:util';

const DOWNLOAD_TIMEOUT_MS = 600_000;
/** A lookup that takes longer than this is a download, which the user should hear of. */
const QUIET_LOOKUP_MS = 5000;
/** A failure sooner than this means that Electron cannot run here: no display, say, or no sandbox. */
const START_MS = 5000;

const require = createRequire(import.meta.url);

/** Loading Electron's package fetches its binary, and is loud when that fails, so another process does it. */
async function findElectron(): Promise<string | undefined> {
  try {
    const words = ['--print', 'require(process.argv[1])', require.resolve('electron')];
    const { stdout } = await promisify(execFile)(process.execPath, words, { timeout: DOWNLOAD_TIMEOUT_MS });
    const path = stdout.trimEnd().split('\n').at(-1) ?? '';
    return existsSync(path) ? path : undefined;
  } catch {
    return undefined;
  }
}

/** Runs the desktop app until it quits. Returns what stood in the way if it could not start. */
export async function launchElectron(
  files: string[],
  say: (text: string) => void,
): Promise<string | undefined> {
  const slow = setTimeout(() => say('fetching Electron, which happens once'), QUIET_LOOKUP_MS);
  const binary = await findElectron();
  clearTimeout(slow);
  if (!binary) return "Electron's binary cannot be had";

  // Terminals inside other Electron apps set this, and it would start plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const words = [dirname(require.resolve('#package')), ...files.map((file) => resolve(file))];
  const startedMs = performance.now();
  const code = await new Promise<number | null>((done) => {
    spawn(binary, words, { stdio: 'inherit', env })
      .once('exit', done)
      .once('error', () => done(null));
  });
  if (code !== 0 && performance.now() - startedMs < START_MS) return 'Electron could not start';
  process.exitCode = code ?? 1;
  return undefined;
}
