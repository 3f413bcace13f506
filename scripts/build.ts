import { rmSync } from 'node:fs';
import { build as bundle } from 'esbuild';
import { build as buildRenderer } from 'vite';
import { buildKernels } from './build-kernels.ts';
import { addCodeCaches } from './code-cache.ts';
import { HOST_BUNDLES, PRELOAD_BUNDLE } from './host-bundles.ts';

await buildKernels();
rmSync('dist/main', { recursive: true, force: true });
await Promise.all([bundle(HOST_BUNDLES), bundle(PRELOAD_BUNDLE), buildRenderer({ logLevel: 'warn' })]);
addCodeCaches('dist/main');
