import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '#main/api/settings.ts';
import { SettingsFile } from '#main/storage/settings-file.ts';
import { scratchFolder } from '../../support/scratch.ts';

function homeWith(content) {
  const home = scratchFolder();
  writeFileSync(join(home, 'settings.json'), content);
  return home;
}

test('the first version opens whole', () => {
  const stored = {
    hostApi: 'ALSA',
    outputDevice: 'Scarlett 2i2',
    sampleRate: 96_000,
    blockFrames: 128,
    theme: 'light',
    wheel: 'scroll',
    exportFolder: '/music',
  };
  const text = JSON.stringify({ version: 1, ...stored });
  for (const content of [text, Buffer.from(`\ufeff${text}`, 'utf16le')]) {
    expect(new SettingsFile(homeWith(content)).load()).toEqual({
      settings: { ...DEFAULT_SETTINGS, ...stored },
    });
  }
});

test('a bad value costs that one setting', () => {
  const { settings, warning } = new SettingsFile(homeWith('{"blockFrames": -1, "theme": "light"}')).load();
  expect(settings).toEqual({ ...DEFAULT_SETTINGS, theme: 'light' });
  expect(warning).toMatch(/settings\.json: .*blockFrames/);
});

test('a damaged file is named and kept', () => {
  const home = homeWith('{"theme": "li');
  expect(new SettingsFile(home).load()).toEqual({
    settings: DEFAULT_SETTINGS,
    warning: expect.stringContaining('settings.json'),
  });
  expect(readFileSync(join(home, 'settings.json.damaged'), 'utf8')).toBe('{"theme": "li');
});

test('saving keeps what a later release stored', async () => {
  const home = homeWith('{"version": 7, "hologram": true}');
  const file = new SettingsFile(home);
  await file.save({ ...file.load().settings, theme: 'light' });
  expect(JSON.parse(readFileSync(join(home, 'settings.json'), 'utf8'))).toMatchObject({
    version: 7,
    hologram: true,
    theme: 'light',
  });
});
