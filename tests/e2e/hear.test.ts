import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { waveloom } from '../support/cli.ts';
import { has } from '../support/rigs.ts';
import { fitSine, noise, peak, sine } from '../support/signals.ts';
import { CARD_RATE, shareHeard } from '../support/sound-card.ts';
import { writeWav } from '../support/wav.ts';
import { IN_REAL_TIME, openApp, quietHome, soundCard } from './fixture.ts';

const minute = noise(60 * CARD_RATE, 1);
const part = (from, to) => minute.subarray(from * CARD_RATE, to * CARD_RATE);

describe.runIf(has.browser && has.soundCard)('playback', IN_REAL_TIME, () => {
  test('a selection plays alone, and a loop comes round', async () => {
    const card = await soundCard();
    const { window } = await openApp({ card, tracks: { minute: [minute] } });
    await window.select(30, 30.5);
    const capture = await card.capture();
    await window.playToEnd();
    const [once] = await capture.stop();
    expect(shareHeard(once, part(30, 30.5))).toBeGreaterThan(0.9);
    expect(shareHeard(once, part(30.5, 31))).toBe(0);

    await window.press('l');
    const looped = await card.capture();
    await window.press('Space');
    await window.page.waitForTimeout(2500);
    const thrice = Float32Array.from([1, 2, 3].flatMap(() => Array.from(part(30, 30.5))));
    expect(shareHeard((await looped.stop())[0], thrice)).toBeGreaterThan(0.9);
  });

  test('the playhead moves, holds on pause, and follows a click on the ruler', async () => {
    const { window, page } = await openApp({ card: await soundCard(), tracks: { minute: [minute] } });
    await window.press('Space');
    await expect.poll(() => window.seconds()).toBeGreaterThan(0.5);
    await window.press('p');
    await page.waitForTimeout(500);
    const paused = await window.seconds();
    await page.waitForTimeout(300);
    expect(await window.seconds()).toBe(paused);

    await window.press('p');
    await page.locator('.ruler').click({ position: { x: 500, y: 10 } });
    await expect.poll(() => window.seconds(), { timeout: 5000 }).toBeGreaterThan(39);
    expect(await window.isPlaying()).toBe(true);
  });

  test('the meter shows the level, and its clip light stays until it is clicked', async () => {
    const { window, page } = await openApp({
      card: await soundCard(),
      tracks: { hot: [sine(1000, CARD_RATE, CARD_RATE, 1.26)] },
    });
    await window.press('Space');
    await expect.poll(() => window.field('Master level').getAttribute('aria-valuenow')).toBe('2');
    await window.untilStopped();
    await page.getByRole('button', { name: 'Clipped: +2.0 dB' }).click();
    await page.getByRole('button', { name: 'Highest peak: −∞ dB' }).waitFor();
  });

  test('a device that disappears is reported, the app works on, and it reconnects', async () => {
    const card = await soundCard();
    const { window, page, exported } = await openApp({ card, tracks: { minute: [part(0, 20)] } });
    await window.press('Space');
    await expect.poll(() => window.seconds()).toBeGreaterThan(0.2);
    await card.unplug();
    await page.getByText(/Sound output on .* was lost/).waitFor();
    expect(await window.isPlaying()).toBe(false);
    expect((await exported())[0].length).toBe(20 * CARD_RATE);

    await card.plugIn();
    await window.menu('Transport', 'Reconnect audio device');
    await window.untilDeviceOpens();
    const capture = await card.capture();
    await window.press('Home');
    await window.press('Space');
    await expect.poll(() => window.seconds()).toBeGreaterThan(1.5);
    expect(shareHeard((await capture.stop())[0], part(0.1, 1))).toBeGreaterThan(0.9);
  });

  test('the device, rate and block size are chosen, and remembered by name', async () => {
    const card = await soundCard();
    const { window, host, home } = await openApp({ card });
    await window.button('Settings').click();
    await window.field('Output device').selectOption('pulse');
    await window.page.getByRole('dialog').getByLabel('Sample rate').selectOption('44100');
    await window.field('Block size').selectOption('2048');
    await window.page.getByRole('dialog').getByText('pulse · 44.1 kHz').waitFor();
    await host.stop();
    const again = await openApp({ card, home });
    await expect
      .poll(() => again.window.field('Audio device').textContent())
      .toBe('pulse · 44.1 kHz · 2048 frames0 underruns');
  });
});

describe.runIf(has.soundCard)('waveloom play', IN_REAL_TIME, () => {
  test('plays a file of another rate at its pitch, for the seconds asked', async () => {
    const [card, home] = [await soundCard(), quietHome()];
    // The right channel marks the last 50 ms of the first second, and everything after it.
    const marks = new Float32Array(10 * 22_050).fill(0.25, 0.95 * 22_050).fill(0.75, 22_050);
    const file = writeWav(join(home, 'tone.wav'), [sine(1000, marks.length, 22_050), marks], 22_050);
    const capture = await card.capture();
    expect(await waveloom(home, ['play', file, '--seconds', 1], card.env)).toMatchObject({
      code: 0,
      stdout: '',
    });
    const [left, right] = await capture.stop();
    const start = left.findIndex((sample) => sample > 0.4);
    expect(fitSine(left.subarray(start + 500, start + 2500), 1000, CARD_RATE).residualDb).toBeLessThan(-100);
    expect(right.filter((sample) => sample > 0.125).length / CARD_RATE).toBeCloseTo(0.05, 3);
    expect(peak(right)).toBeLessThan(0.3);
  });

  test('says so when there is no device', async () => {
    const [card, home] = [await soundCard(), quietHome()];
    await card.unplug();
    // An ALSA configuration with nothing in it hides any real card that the machine has.
    const env = { ...card.env, ALSA_CONFIG_PATH: '/dev/null' };
    const result = await waveloom(home, ['play', writeWav(join(home, 'a.wav'), [part(0, 1)])], env);
    expect(result).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining('There is no sound output'),
    });
  });
});
