import { describe, expect, test } from 'vitest';
import { hear } from '../support/diagram-window.ts';
import { effectText, HANG, writePlugin } from '../support/plugins.ts';
import { EditorWindow } from '../support/editor-window.ts';
import { has } from '../support/rigs.ts';
import { sine } from '../support/signals.ts';
import { IN_REAL_TIME, openApp, soundCard } from './fixture.ts';

describe.runIf(has.browser && has.soundCard)('a plugin', IN_REAL_TIME, () => {
  test('is added, reloaded as it plays, silenced for NaN, and taken out when it hangs', async () => {
    const card = await soundCard();
    const tone = sine(1000, 48_000, 48_000, 0.4);
    const app = await openApp({ card, tracks: { tone: [tone, tone] } });
    const [{ window, page, home }, editor] = [app, new EditorWindow(app)];
    const expectLevel = (level) => expect.poll(() => hear(card, [1000])).toEqual([level]);
    const rewrite = (...words) => writePlugin(home, 'scaler.ts', effectText(...words));

    rewrite();
    await window.menu('File', 'Plugins…');
    await page.getByRole('checkbox', { name: 'Scaler' }).waitFor();
    await window.button('Add the examples').click();
    await page.getByRole('checkbox', { name: 'Auto duck' }).waitFor();
    await window.press('Escape');
    await window.press('Control+A');
    await editor.menu('Effects', 'Add an effect', 'Scaler');
    await window.press('l');
    await window.press('Space');
    await expectLevel(0.2);
    await window.type('Amount value', 1.5);
    await expectLevel(0.6);

    rewrite('NaN');
    await page.getByText('"Scaler" was silenced: scaler.ts: it sent a value that is not a number').waitFor();
    await expectLevel(0);
    rewrite('gain * dry / 2', { key: 'renamed' });
    await expectLevel(0.1);
    expect(await page.getByText('was silenced').count()).toBe(0);

    rewrite(HANG);
    await page.getByText('scaler.ts: it did not return within 1.5 s, and was taken out').waitFor();
    await page.getByText('"scaler" is silent').waitFor();
    rewrite();
    await expectLevel(0.6);

    await window.menu('File', 'Plugins…');
    await page.getByRole('checkbox', { name: 'Scaler' }).click();
    await expectLevel(0);
    await window.press('Escape');
    await window.menu('Process', 'Plugins', 'Auto duck…');
    expect(await window.field('Fade').inputValue()).toBe('quick');
  });
});
