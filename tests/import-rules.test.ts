import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from './support/scratch.ts';

test.each([
  ['src-engine/a.ts', "import { x } from 'node:fs'", false],
  ['src-engine/a.ts', "import { x } from '#main/host.ts'", false],
  ['src-main/a.ts', "import { x } from 'electron'", false],
  ['src-main/a.ts', "import { x } from '#renderer/app/text.ts'", false],
  ['src-main/shells/electron/a.ts', "import { x } from 'electron'", true],
  ['src-renderer/a.ts', "import { x } from '#main/api/state.ts'", false],
  ['src-renderer/a.ts', "import type { x } from '#main/host.ts'", false],
  ['src-renderer/a.ts', "import type { x } from '#main/api/state.ts'", true],
  ['src-renderer/a.ts', "import { x } from '#engine/limits.ts'", true],
])('the linter on %s with "%s"', (path, line, isAllowed) => {
  const folder = scratchFolder();
  copyFileSync('.oxlintrc.json', join(folder, '.oxlintrc.json'));
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(
    join(folder, path),
    `${line};\nexport ${line.includes('type') ? 'type' : 'const'} used = x;\n`,
  );
  const { status } = spawnSync(process.execPath, [resolve('node_modules/oxlint/bin/oxlint'), path], {
    cwd: folder,
  });
  expect(status).toBe(isAllowed ? 0 : 1);
});
