import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import { POPUP, POPUPS } from '../support/popups.ts';
import { has } from '../support/rigs.ts';
import { openApp } from './fixture.ts';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** In both themes. A theme changes only colours, so the second needs only their rule. */
function seriousViolations(page, selector = 'html') {
  return page.evaluate(async (context) => {
    const found = [];
    for (const [theme, rules] of Object.entries({ light: { runOnly: ['color-contrast'] }, dark: {} })) {
      document.documentElement.dataset.theme = theme;
      const { violations } = await globalThis.axe.run(context, { resultTypes: ['violations'], ...rules });
      for (const { id, impact, nodes } of violations)
        if (impact === 'serious' || impact === 'critical')
          found.push(...nodes.map((node) => `${theme} ${id} ${node.target}: ${node.failureSummary}`));
    }
    return found;
  }, selector);
}

describe.runIf(has.browser)('the demo project', () => {
  test('opens with one click, and axe finds nothing serious in any workspace, dialog or popup', async () => {
    const { window, page } = await openApp({ reducedMotion: 'reduce' });
    await page.evaluate(AXE);
    const found = await seriousViolations(page);
    const check = async (name, selector?) =>
      found.push(...(await seriousViolations(page, selector)).map((text) => `${name}: ${text}`));
    await window.button('Open the demo project').click();
    await window.track('Pad').waitFor();
    expect(await window.trackNames()).toEqual(['Drums', 'Bass', 'Keys', 'Pad']);

    await window.track('Keys').locator('.lane').click();
    await window.button('Add Equalizer').click();
    await window.field('Panel of Equalizer').waitFor();
    await window.press('Alt+4');
    await window.button('Analyse demo tracks').click();
    await page.getByText('Mix.wav').click();
    await page.getByRole('img', { name: 'Mean spectrum' }).waitFor();
    for (const view of ['Editor', 'Diagram', 'Sampler', 'AM/FM matrix', 'Analyzer']) {
      await window.menu('View', view);
      await check(view);
    }

    await window.press('Alt+1');
    await window.track('Drums').locator('.track-name').click();
    await window.select(0, 2);
    for (const [workspace, popups] of Object.entries(POPUPS)) {
      await window.menu('View', workspace);
      for (const [name, open] of Object.entries(popups)) {
        await open(window);
        await page.locator(POPUP).waitFor();
        await check(name, POPUP);
        await window.press('Escape');
        await page.locator(POPUP).waitFor({ state: 'detached' });
      }
    }
    expect(found).toEqual([]);
  });
});
