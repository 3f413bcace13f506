import { spawnSync } from 'node:child_process';
import { installMissingRigs, missingRigs } from './system-packages.ts';

const STEPS = [
  'npm run --silent build',
  'prettier --check --log-level warn .',
  'npm run --silent lint',
  'npm run --silent typecheck',
  'vitest run',
];

installMissingRigs();
for (const step of STEPS) {
  console.log(`\n> ${step}`);
  if (spawnSync(step, { shell: true, stdio: 'inherit' }).status !== 0) process.exit(1);
}

const missing = missingRigs();
for (const { suites, packages } of missing) {
  console.error(`Skipped the ${suites}. They need these Debian packages: ${packages.join(' ')}`);
}
if (missing.length > 0 && process.env.CI) process.exit(1);
