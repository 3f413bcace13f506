import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/** The bundles that `npm run build` makes for other threads and processes. */
export type Bundle =
  | 'job-worker'
  | 'engine-process'
  | 'render-worker'
  | 'prefetch-worker'
  | 'take-worker'
  | 'midi-worker'
  | 'stream-worker'
  | 'resample-worker'
  | 'watchdog-worker';

/** Resolved through package.json, so the answer is the same from source and from a bundle. */
export function builtFile(path: string): string {
  return require.resolve(`#dist/${path}`);
}

export function bundlePath(bundle: Bundle): string {
  return builtFile(`main/${bundle}.cjs`);
}
