import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import { has } from '../support/rigs.ts';
import { openApp } from './fixture.ts';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** A theme changes only colours, so the second needs only their rule. */
function seriousViolations(page, theme = 'dark') {
  const rules = theme === 'light' && { runOnly: ['color-contrast'] };
  return page.evaluate(async (options) => {
    const { violations } = await globalThis.axe.run({ resultTypes: ['violations'], ...options });
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) =>
        nodes.map(({ target, failureSummary }) => `${id} ${target}: ${failureSummary}`),
      );
  }, rules);
}

describe.runIf(has.browser)('the demo project', () => {
  test('opens with one click, and axe finds nothing serious in any workspace or theme', async () => {
    const { window, page } = await openApp();
    await page.evaluate(AXE);
    const found = await seriousViolations(page);
    await window.button('Open the demo project').click();
    await window.track('Pad').waitFor();
    expect(await window.trackNames()).toEqual(['Drums', 'Bass', 'Keys', 'Pad']);

    await window.track('Keys').locator('.lane').click();
    await window.press('Alt+4');
    await window.button('Analyse demo tracks').click();
    await page.getByText('Mix.wav').click();
    await page.getByRole('img', { name: 'Mean spectrum' }).waitFor();
    for (const theme of ['dark', 'light']) {
      for (const view of ['Editor', 'Diagram', 'Sampler', 'AM/FM matrix', 'Analyzer']) {
        await window.menu('View', view);
        found.push(...(await seriousViolations(page, theme)).map((text) => `${theme} ${view}: ${text}`));
      }
      await window.menu('View', 'Switch between dark and light');
    }
    expect(found).toEqual([]);
  });
});
