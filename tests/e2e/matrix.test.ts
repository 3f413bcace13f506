import { describe, expect, test } from 'vitest';
import { DiagramWindow, hear } from '../support/diagram-window.ts';
import { bessel } from '../support/graphs.ts';
import { has } from '../support/rigs.ts';
import { openApp, soundCard } from './fixture.ts';

describe.runIf(has.browser && has.soundCard)('the AM/FM matrix', () => {
  test('sounds as it is set, shows clipping, is played by pad and keys, and opens as a diagram', async () => {
    const card = await soundCard();
    const { window, page } = await openApp({ card });
    const expectHeard = (frequencies, amplitudes) =>
      expect.poll(() => hear(card, frequencies)).toEqual(amplitudes.map((size) => expect.closeTo(size, 2)));
    const setRow1 = (mode) => window.field('Row 1 modulation').getByText(mode).click();
    await window.press('Alt+3');
    await window.button('AM/FM matrix').click();
    await window.type('Matrix level value', 0);
    await setRow1('AM');
    await window.press('Space');
    await expectHeard([800, 1000, 1200], [0.25, 0, 0.25]);

    const panel = page.getByRole('main');
    await panel.getByRole('button', { name: 'Highest peak: −6.0 dB. Reset' }).waitFor();
    await page.getByLabel('Keep carrier').click();
    // After a click, Space still stops and starts the sound.
    await window.press('Space');
    await window.untilAnswered();
    expect(await page.getByRole('checkbox', { name: 'Keep carrier' }).isChecked()).toBe(true);
    await window.press('Space');
    await panel.getByRole('button', { name: /^Clipped/ }).waitFor();
    await window.type('Matrix level value', -6.0206);
    await expectHeard([800, 1000, 1200], [0.125, 0.5, 0.125]);
    await panel.getByRole('button', { name: /^Clipped/ }).click();
    await panel.getByRole('button', { name: /^Highest peak: −2\.5 dB/ }).waitFor();

    // The field's text changes while it has the focus, and what is typed still replaces it.
    await window.field('Index 1.1 value').focus();
    await window.field('Row 1 modulation').getByText('FM').dispatchEvent('click');
    await expect.poll(() => window.field('Index 1.1 value').inputValue()).toBe('0.5');
    await page.keyboard.type('2\n');
    const bands = [0, 1, 2].map((k) => 0.5 * bessel(k, 2));
    await expectHeard([1000, 1200, 1400], bands);
    await page.getByLabel('Follow the keyboard').click();
    await expectHeard([1000], [0]);
    await window.press('x');
    await page.keyboard.down('h');
    await expectHeard(
      [2000, 2400, 2800],
      bands.map((size) => 0.75 * size),
    );
    await page.keyboard.up('h');
    await page.getByLabel('Follow the keyboard').click();

    await window.button('Open as diagram').click();
    await new DiagramWindow(window).unit('Oscillator 3.1').waitFor();
    await expectHeard([1000, 1200, 1400], bands);
    await window.press('Space');
    await expectHeard([1000], [0]);

    await window.press('Alt+3');
    await window.button('Switch oscillator 1.1').click();
    await window.field('Range 3.1').selectOption('10000');
    await window.field('Range 3.1').focus();
    const pad = await window.field('XY pad').boundingBox();
    await page.mouse.move(pad.x + pad.width / 2, pad.y + 0.75 * pad.height);
    await page.mouse.down();
    await expect.poll(() => window.field('Level 3.1 value').inputValue()).toBe('−12.0 dB');
    const hertz = Number.parseFloat(await window.field('Frequency 3.1 value').inputValue());
    expect(hertz / Math.sqrt(20 * 10_000)).toBeCloseTo(1, 1);
    await expectHeard([hertz], [0.125]);
    await page.mouse.up();
    await expectHeard([hertz], [0]);
  });
});
