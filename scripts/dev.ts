import { type ChildProcess, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { context } from 'esbuild';
import { createServer, type ProxyOptions } from 'vite';
import { buildKernels } from './build-kernels.ts';
import { HOST_BUNDLES } from './host-bundles.ts';

/**
 * The window reloads in place as it is edited, and the host restarts when its source changes. Each
 * host has a new port and token, so the page talks to Vite, which passes requests on to the newest.
 */

const pageToken = randomBytes(24).toString('hex');
let host: ChildProcess | undefined;
let hostUrl = new URL('http://127.0.0.1');
let liveProxy: ProxyOptions | undefined;

async function stopHost(): Promise<void> {
  if (host?.kill()) await once(host, 'exit');
}

async function restartHost(): Promise<void> {
  await stopHost();
  const started = spawn(
    process.execPath,
    ['--enable-source-maps', 'bin/waveloom.js', 'serve', ...process.argv.slice(2)],
    {
      stdio: ['ignore', 'pipe', 'inherit'],
    },
  );
  host = started;
  createInterface(started.stdout).once('line', (line) => {
    hostUrl = new URL(line);
    if (liveProxy) Object.assign(liveProxy, { target: hostUrl.origin, headers: { Origin: hostUrl.origin } });
    console.log('The host has started');
  });
}

await buildKernels();
const vite = await createServer({
  server: {
    host: '127.0.0.1',
    open: `/?token=${pageToken}`,
    proxy: {
      [`/${pageToken}/`]: {
        target: hostUrl.origin,
        ws: true,
        changeOrigin: true,
        rewrite: (path) => path.replace(pageToken, hostUrl.searchParams.get('token') ?? ''),
        configure: (_proxy, options) => void (liveProxy = options),
      },
    },
  },
});
await vite.listen();
console.log(`${vite.resolvedUrls?.local[0]}?token=${pageToken}`);

const bundles = await context({
  ...HOST_BUNDLES,
  plugins: [
    ...HOST_BUNDLES.plugins!,
    {
      name: 'restart',
      setup: (build) => build.onEnd(({ errors }) => (errors.length > 0 ? undefined : restartHost())),
    },
  ],
});
await bundles.watch();
process.once('exit', () => host?.kill());
