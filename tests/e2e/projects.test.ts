import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { waveloom } from '../support/cli.ts';
import { EditorWindow, summed } from '../support/editor-window.ts';
import { has } from '../support/rigs.ts';
import { noise } from '../support/signals.ts';
import { shareHeard } from '../support/sound-card.ts';
import { IN_REAL_TIME, openApp, quietHome, soundCard } from './fixture.ts';

const [A, B] = [1, 2].map((seed) => noise(48_000, seed, 0.3));

describe.runIf(has.browser)('projects', () => {
  test('are saved, asked about before leaving, reopened, and cleaned up', async () => {
    const app = await openApp({ tracks: { a: [A], b: [B] } });
    const { window, page, folder } = app;
    const editor = new EditorWindow(app);
    const expectTitle = (title) =>
      expect.poll(() => page.locator('.document-title').textContent()).toBe(title);
    await window.press('Control+s');
    await editor.saveAs(folder, 'Song');
    await expectTitle('Song');

    await window.track('b').locator('.track-name').click();
    await editor.menu('Tracks', 'Remove tracks');
    await expectTitle('Song – not saved');
    await window.menu('File', 'New project');
    await window.button('Cancel').click();
    await window.menu('File', 'New project');
    await window.button('Don’t save').click();
    await expectTitle('Untitled');
    await window.menu('File', 'Open recent', 'Song');
    await window.track('b').waitFor();
    await editor.expectExport([summed(A, B)]);

    await window.track('b').locator('.track-name').click();
    await editor.menu('Tracks', 'Remove tracks');
    await window.press('Control+Shift+S');
    await editor.saveAs(folder, 'Solo');
    await expectTitle('Solo');
    await window.menu('File', 'Remove unused audio…');
    await window.button('Remove').click();
    await page.getByText('Removed 0.2 MB of unused audio').waitFor();
    await editor.expectExport([A]);

    const sources = join(folder, 'Song.waveloom', 'sources');
    for (const name of readdirSync(join(folder, 'Solo.waveloom', 'sources'))) rmSync(join(sources, name));
    await window.press('Control+o');
    await editor.choose(folder, 'Song.waveloom');
    await page.getByText(/audio is missing or cut short/).waitFor();
    await editor.expectExport([B]);
  });

  test('work that a crash interrupted is offered, and comes back', async () => {
    const first = await openApp({ tracks: { a: [A] } });
    const editor = new EditorWindow(first);
    await editor.selectOn('a', 0, 0.25);
    await editor.key('Delete');
    await first.host.stop('SIGKILL');
    await first.page.getByText('Waveloom is not running').waitFor();

    const second = await openApp({ home: first.home });
    await second.window.button('Recover').click();
    await second.window.track('a').waitFor();
    expect(await second.exported()).toEqual([A.subarray(12_000)]);
  });

  test.runIf(has.soundCard)(
    'the command line plays a project that is open in the window',
    IN_REAL_TIME,
    async () => {
      const app = await openApp({ tracks: { a: [A], b: [B] } });
      await app.window.press('Control+s');
      await new EditorWindow(app).saveAs(app.folder, 'Song');
      await app.page.getByText('Song', { exact: true }).waitFor();
      const card = await soundCard();
      const capture = await card.capture();
      expect(
        await waveloom(quietHome(), ['play', join(app.folder, 'Song.waveloom')], card.env),
      ).toMatchObject({
        code: 0,
      });
      expect(shareHeard((await capture.stop())[0], summed(A, B))).toBeGreaterThan(0.9);
    },
  );
});
