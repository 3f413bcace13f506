import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { EditorWindow } from '../support/editor-window.ts';
import { has } from '../support/rigs.ts';
import { noise, peak, sine } from '../support/signals.ts';
import { CARD_RATE, shareHeard } from '../support/sound-card.ts';
import { IN_REAL_TIME, openApp, soundCard } from './fixture.ts';

async function recordUntil(editor, seconds, meanwhile = async () => undefined) {
  await editor.window.press('r');
  await expect.poll(() => editor.window.seconds()).toBeGreaterThan(0.5);
  await meanwhile();
  await expect.poll(() => editor.window.seconds()).toBeGreaterThan(seconds);
  await editor.key('Space');
}

describe.runIf(has.browser && has.soundCard)('recording', IN_REAL_TIME, () => {
  test('a stereo input is metered, drawn as it arrives, and exported as it was played', async () => {
    const card = await soundCard();
    const editor = new EditorWindow(await openApp({ card }));
    const { window, page } = editor;
    await window.button('Settings').click();
    await window.field('Channels').selectOption({ label: 'Stereo: inputs 1 and 2' });
    await window.press('Escape');
    const played = [noise(60 * CARD_RATE, 1), noise(60 * CARD_RATE, 2, 0.25)];
    const player = card.feed(played);
    onTestFinished(() => player.stop());
    await window.button('Open the input').click();
    await expect.poll(() => window.field('Input level').getAttribute('aria-valuenow')).toBe('-6');

    const inkOfTake = () =>
      page
        .getByRole('region', { name: 'Take: Recording 1' })
        .getByRole('img', { name: /^Waveform/ })
        .evaluate(
          (canvas) =>
            canvas
              .getContext('2d')
              .getImageData(0, 18, canvas.width, canvas.height - 18)
              .data.filter((alpha, at) => at % 4 === 3 && alpha > 100).length,
        );
    await recordUntil(editor, 2, async () => {
      const early = await inkOfTake();
      await expect.poll(inkOfTake).toBeGreaterThan(early + 500);
    });
    const take = await editor.exported();
    expect(take).toHaveLength(2);
    for (const side of [0, 1])
      expect(shareHeard(played[side], take[side].subarray(-CARD_RATE))).toBeGreaterThan(0.8);
  });

  test('after a loopback calibration, an overdub lines up with the track that was playing', async () => {
    const guide = noise(10 * CARD_RATE, 3);
    const editor = new EditorWindow(await openApp({ card: await soundCard(), tracks: { guide: [guide] } }));
    const { window } = editor;
    await window.button('Settings').click();
    await window.button('Calibrate').click();
    await expect.poll(() => window.field('Latency').inputValue()).toMatch(/^\d+\.\d\d ms$/);
    await window.press('Escape');
    await recordUntil(editor, 1);
    await editor.step(() => window.button('Mute guide').click());
    const [take] = await editor.exported();
    expect(take.subarray(0, CARD_RATE / 4)).toEqual(guide.subarray(0, CARD_RATE / 4));
  });

  test('a chosen input lights its clip light at full scale, and Pause does not end its take', async () => {
    const card = await soundCard();
    const editor = new EditorWindow(await openApp({ card }));
    const { window, page } = editor;
    await window.button('Settings').click();
    await window.field('Input device').selectOption('pulse');
    await window.field('Channels').selectOption({ label: 'Mono: input 2' });
    await window.press('Escape');
    const clipped = sine(100, 60 * CARD_RATE, CARD_RATE, 2).map((sample) =>
      Math.max(-32_767 / 32_768, Math.min(32_767 / 32_768, sample)),
    );
    const player = card.feed([new Float32Array(clipped.length), clipped]);
    onTestFinished(() => player.stop());

    await recordUntil(editor, 1, async () => {
      await page.getByRole('button', { name: 'Clipped at the input' }).waitFor();
      await window.press('p');
      const pressedAt = await window.seconds();
      await expect.poll(() => window.seconds()).toBeGreaterThan(pressedAt + 0.5);
    });
    expect((await editor.exported()).map(peak)).toEqual([32_767 / 32_768]);
  });

  test('a latency is forgotten when the way through the devices changes', async () => {
    const { window, page } = await openApp({ card: await soundCard() });
    await window.button('Settings').click();
    const latency = () => window.field('Latency').inputValue();
    for (const [label, value] of [
      ['Block size', '2048'],
      ['Sample rate', '44100'],
      ['Output device', 'pulse'],
      ['Input device', 'pulse'],
      ['Host API', 'ALSA'],
    ]) {
      await window.type('Latency', '12,5');
      await expect.poll(latency).toBe('12.50 ms');
      await page.getByRole('dialog').getByLabel(label).selectOption(value);
      await expect.poll(latency).toBe('');
    }
  });

  test('monitoring plays the input, and a stall leaves a marker', async () => {
    const card = await soundCard();
    const app = await openApp({ card });
    const editor = new EditorWindow(app);
    await app.window.button('Hear the input').click();
    await app.window.untilDeviceOpens();
    // The card's input is its own output, so a short sound goes round for as long as it is monitored.
    const burst = sine(500, 2400, CARD_RATE, 0.25);
    const loudness = async () => peak((await (await card.capture()).stop())[0]);
    await expect
      .poll(() =>
        card
          .feed([burst, burst])
          .done.then(() => setTimeout(600))
          .then(loudness),
      )
      .toBeGreaterThan(0.2);
    await app.window.button('Hear the input').click();
    await expect.poll(loudness).toBe(0);

    await recordUntil(editor, 1.5, async () => {
      const engine = Number(
        readFileSync(`/proc/${app.host.pid}/task/${app.host.pid}/children`, 'utf8').trim().split(' ').at(-1),
      );
      process.kill(engine, 'SIGSTOP');
      await setTimeout(1200);
      process.kill(engine, 'SIGCONT');
    });
    await app.window.button('Marker Dropout').first().waitFor();
  });
});
