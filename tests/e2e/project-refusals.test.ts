import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { EditorWindow } from '../support/editor-window.ts';
import { has } from '../support/rigs.ts';
import { noise } from '../support/signals.ts';
import { openApp } from './fixture.ts';

const A = noise(4800, 1, 0.3);

describe.runIf(has.browser)('the guards around a project', () => {
  test('the prompt saves, and a project in use or of a newer version is refused', async () => {
    const first = await openApp({ tracks: { a: [A] } });
    const { folder } = first;
    await first.window.menu('File', 'New project');
    await first.window.button('Save').click();
    await new EditorWindow(first).saveAs(folder, 'Song');
    await first.page.getByText('Drop audio files or folders here').waitFor();
    const [song, moved, newer] = ['Song', 'Moved', 'Newer'].map((name) => join(folder, `${name}.waveloom`));
    for (const copy of [moved, newer]) cpSync(song, copy, { recursive: true });
    const document = join(newer, 'project.json');
    const newerText = JSON.stringify({ ...JSON.parse(readFileSync(document, 'utf8')), version: 999 });
    writeFileSync(document, newerText);
    await first.window.menu('File', 'Open recent', 'Song');
    await first.window.track('a').waitFor();

    const second = new EditorWindow(await openApp());
    const open = (name) => second.window.press('Control+o').then(() => second.choose(folder, name));
    await open('Song.waveloom');
    await second.page.getByText(/Song\.waveloom.*open in another Waveloom/).waitFor();
    await open('Newer.waveloom');
    await second.page.getByText(/Newer\.waveloom.*999/).waitFor();
    expect(readFileSync(document, 'utf8')).toBe(newerText);
    await open('Moved.waveloom');
    await second.window.track('a').waitFor();
    await second.expectExport([A]);

    await second.window.menu('File', 'New project');
    await second.window.track('a').waitFor({ state: 'detached' });
    for (const name of readdirSync(join(moved, 'sources'))) rmSync(join(moved, 'sources', name));
    await open('Moved.waveloom');
    await second.page.getByRole('img', { name: 'Waveform of a, with missing audio' }).waitFor();
  });

  test('recovered work can wait for the next start, and is discarded only after a question', async () => {
    const crashed = await openApp({ tracks: { a: [A] } });
    await crashed.host.stop('SIGKILL');
    const { window, page } = await openApp({ home: crashed.home });
    const banner = window.field('Recovered work');
    await window.button('Decide at the next start').click();
    await banner.waitFor({ state: 'detached' });
    await page.reload();

    const recoveries = () => readdirSync(join(crashed.home, 'recovery')).length;
    const before = recoveries();
    await window.button('Discard…').click();
    await window.button('Cancel').click();
    await window.button('Discard…').click();
    expect(recoveries()).toBe(before);
    await window.button('Discard').click();
    await banner.waitFor({ state: 'detached' });
    await expect.poll(recoveries).toBe(before - 1);
  });
});
