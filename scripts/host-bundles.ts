import type { BuildOptions, Plugin } from 'esbuild';

/** Addons, codecs with their own licences, and what is large and seldom needed. */
const EXTERNAL = [
  'electron',
  'libsql',
  '@audio/*',
  'libflacjs',
  'wasm-media-encoders',
  'sucrase',
  '@babel/parser',
  'ws',
];

/** Each gets a file of its own: the first is large, and the second is under the LGPL and cannot be required. */
const APART = ['music-metadata', 'lamejs'];

const keepApart: Plugin = {
  name: 'keep-apart',
  setup: (build) =>
    build.onResolve({ filter: new RegExp(`^(${APART.join('|')})$`) }, ({ path, kind }) =>
      kind === 'entry-point' ? undefined : { path: `./${path}.cjs`, external: true },
    ),
};

/**
 * Each process and thread loads one CommonJS file, in which a module runs when it is first needed.
 * That starts several times faster than the same code as a hundred ES modules.
 */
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
    'stream-worker': 'src-main/shells/cli/stream-worker.ts',
    'resample-worker': 'src-main/shells/cli/resample-worker.ts',
    'prefetch-worker': 'src-main/audio/engine/prefetch-worker.ts',
    ...Object.fromEntries(APART.map((name) => [name, name])),
  },
  outdir: 'dist/main',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  external: EXTERNAL,
  plugins: [keepApart],
  // It is only ever given to `createRequire`, which takes a path too.
  define: { 'import.meta.url': '__filename' },
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  // A script with cached bytecode cannot import, and Node can require an ES module.
  supported: { 'dynamic-import': false },
  minifyWhitespace: true,
  legalComments: 'external',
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
