import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

/** It builds a clone that is being installed. It is plain JavaScript, as `tsx` may not be there yet. */

// For a global install from a git URL, npm does not install the clone's own tools.
if (!existsSync('node_modules/esbuild'))
  execSync('npm ci --global=false --prefix . --include=dev --ignore-scripts', { stdio: 'inherit' });
execSync('npm run --silent build', { stdio: 'inherit' });
