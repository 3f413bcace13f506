import type { BuildOptions } from 'esbuild';

/** Packages but one stay outside the bundles: codecs load on demand, and each keeps its own licence. */
export const HOST_BUNDLES: BuildOptions = {
  entryPoints: {
    cli: 'src-main/shells/cli/main.ts',
    electron: 'src-main/shells/electron/main.ts',
    'job-worker': 'src-main/jobs/job-worker.ts',
    'engine-process': 'src-main/audio/engine/engine-process.ts',
    'render-worker': 'src-main/audio/engine/render-worker.ts',
    'take-worker': 'src-main/audio/engine/take-worker.ts',
    'midi-worker': 'src-main/midi/midi-worker.ts',
    'watchdog-worker': 'src-main/plugins/watchdog-worker.ts',
    'prefetch-worker': 'src-main/audio/engine/prefetch-worker.ts',
  },
  outdir: 'dist/main',
  bundle: true,
  splitting: true,
  packages: 'external',
  // Every thread loads it, and the part that is used loads in a fraction of the time.
  alias: { zod: './node_modules/zod/index.js' },
  platform: 'node',
  target: 'node20',
  format: 'esm',
  sourcemap: 'linked',
};

/** A sandboxed preload script must be one CommonJS file. */
export const PRELOAD_BUNDLE: BuildOptions = {
  entryPoints: ['src-main/shells/electron/preload.ts'],
  outfile: 'dist/main/preload.cjs',
  bundle: true,
  external: ['electron'],
  format: 'cjs',
};
