import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';

const text = (path) => readFileSync(path, 'utf8');
const config = parse(text('electron-builder.yml'));

test("the configuration passes electron-builder's schema, which a misspelt one does not", () => {
  const isValid = new Ajv({ strict: false }).compile(
    JSON.parse(text('node_modules/app-builder-lib/scheme.json')),
  );
  expect([isValid(config), isValid.errors]).toEqual([true, null]);
  expect(isValid({ ...config, nsis: { oneclick: false } })).toBe(false);
});

test('macOS may use the microphone, and the icon is large enough for every system', () => {
  expect(text(config.mac.entitlementsInherit)).toMatch(/device\.audio-input<\/key>\s*<true\/>/);
  const icon = readFileSync(`${config.directories.buildResources}/icon.png`);
  expect([icon.readUInt32BE(16), icon.readUInt32BE(20)]).toEqual([1024, 1024]);
});

test("the AppImage's menu entry keeps the sandbox, and the deb asks for ALSA", () => {
  expect(config.appImage.executableArgs).toEqual([]);
  expect(config.deb.fpm.join(' ')).toMatch(/^--depends .*libasound2/);
});

test('the workflow calls only scripts that exist', () => {
  const { steps } = parse(text('.github/workflows/installers.yml')).jobs.build;
  const called = steps.flatMap(({ run }) => /npm run (\S+)/.exec(run ?? '')?.[1] ?? []);
  expect(Object.keys(JSON.parse(text('package.json')).scripts)).toEqual(
    expect.arrayContaining(['installers', ...called]),
  );
});
