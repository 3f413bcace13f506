import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { AppWindow, launchBrowser } from '../support/browser.ts';
import { serve } from '../support/cli.ts';
import { EditorWindow } from '../support/editor-window.ts';
import { exportRequest } from '../support/export-request.ts';
import { connectTo } from '../support/remote-host.ts';
import { scratchFolder } from '../support/scratch.ts';
import { SoundCard } from '../support/sound-card.ts';
import { readWav, writeWav } from '../support/wav.ts';

let browser;

export async function closeBrowser() {
  await browser?.close();
  browser = undefined;
}

/** For suites that listen: a machine that stalls for longer than the device's queue spoils a capture. */
export const IN_REAL_TIME = { retry: 2 };

/** Large blocks keep a busy machine from putting gaps into a capture. */
export function quietHome() {
  const home = join(scratchFolder(), 'home');
  mkdirSync(home);
  writeFileSync(join(home, 'settings.json'), JSON.stringify({ blockFrames: 4096 }));
  return home;
}

export async function soundCard() {
  const card = await new SoundCard().plugIn();
  onTestFinished(() => card.close());
  return card;
}

/** The built host, and its window in Chromium. `tracks` gives the channels of files to start with, by name. */
export async function openApp({ tracks = {}, card = null, home = quietHome(), files = [], ...page } = {}) {
  const folder = scratchFolder();
  const made = Object.entries(tracks).map(([name, channels]) =>
    writeWav(join(folder, `${name}.wav`), channels),
  );
  const host = await serve(home, { files: [...files, ...made], env: card?.env });
  onTestFinished(() => host.stop());
  browser ??= await launchBrowser();
  const window = await AppWindow.open(browser, host.url, page);
  onTestFinished(async () => {
    await window.page.close();
    expect(window.faults).toEqual([]);
  });
  for (const name of Object.keys(tracks)) await window.track(name).waitFor();

  let exports = 0;
  let remote;
  /** The channels of a float export. The dialog is slow to drive, so it is used only for `choices` in it. */
  async function exported(choices = null) {
    const name = `export ${++exports}`;
    if (choices) await window.exportTo(folder, name, { Depth: '32f', ...choices });
    else {
      await window.untilAnswered();
      remote ??= await connectTo(host);
      await remote.call(
        'exportAudio',
        exportRequest(folder, { name, sampleRate: remote.state.project.sampleRate }),
      );
      await window.page
        .locator('.toast', { hasText: 'Exported' })
        .locator('button')
        .dispatchEvent('click', {}, { timeout: 120_000 });
    }
    return readWav(join(folder, `${name}.wav`)).channels;
  }
  return { window, page: window.page, host, home, folder, exported };
}

/** The editor on these tracks, with its times in frames. */
export async function editorWith(tracks, card = null) {
  const editor = new EditorWindow(await openApp({ tracks, card }));
  await editor.countInSamples();
  return editor;
}
