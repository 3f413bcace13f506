import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

export const WAVELOOM = join(import.meta.dirname, '../../bin/waveloom.js');

/** Keeps a run away from the user's own data and loudspeakers, unless `env` names a sound card. */
export function isolatedEnv(home, env = {}) {
  const { NODE_EXTRA_CA_CERTS: _slowToLoad, ...inherited } = process.env;
  return {
    ...inherited,
    WAVELOOM_HOME: home,
    PULSE_SERVER: `unix:${join(home, 'no-server')}`,
    ...env,
  };
}

/** Runs the built command line. */
export function waveloom(home, words, env = {}): Promise<{ code; stdout: string; stderr: string }> {
  return new Promise((resolve) =>
    execFile(
      process.execPath,
      [WAVELOOM, ...words.map(String)],
      { env: isolatedEnv(home, env) },
      (error, stdout, stderr) => resolve({ code: error?.code ?? 0, stdout, stderr }),
    ),
  );
}

/** Starts `waveloom serve`. `launcher` is a command line that the host's own is appended to. */
export async function serve(home, { files = [], env = {}, launcher = [], program = WAVELOOM } = {}) {
  const [first, ...words] = [...launcher, process.execPath, program, 'serve', ...files];
  const child = spawn(first, words, { env: isolatedEnv(home, env), stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  const failed = exited.then(([code]) => Promise.reject(new Error(`The host exited with ${code}`)));
  const [url] = await Promise.race([once(createInterface(child.stdout), 'line'), failed]);
  return {
    url,
    pid: child.pid,
    async stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      await exited;
    },
  };
}
