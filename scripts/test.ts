import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { installMissingRigs, missingRigs } from './system-packages.ts';

/** The commands of one step run side by side. */
const STEPS = [
  ['npm run --silent build'],
  ['prettier --check --log-level warn .', 'npm run --silent lint', 'npm run --silent typecheck'],
  ['vitest run'],
];

installMissingRigs();
for (const step of STEPS) {
  console.log(`\n> ${step.join('\n> ')}`);
  const ends = await Promise.all(
    step.map((command) => once(spawn(command, { shell: true, stdio: 'inherit' }), 'exit')),
  );
  if (ends.some(([code]) => code !== 0)) process.exit(1);
}

const missing = missingRigs();
for (const { suites, packages } of missing) {
  console.error(`Skipped the ${suites}. They need these Debian packages: ${packages.join(' ')}`);
}
if (missing.length > 0 && process.env.CI) process.exit(1);
