import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { AppWindow } from '../support/browser.ts';
import { serve } from '../support/cli.ts';
import { milliseconds, percentile, report, watchMemory, writeLongWav } from './measure.ts';

/** Turns the wheel once in every animation frame, and returns the time between frames. */
function wheelFrames(page, steps): Promise<number[]> {
  return page.evaluate(`(async () => {
    const lane = document.querySelector('.lane');
    const { x, y } = lane.getBoundingClientRect();
    const gaps = [];
    let last = await new Promise(requestAnimationFrame);
    for (const step of ${JSON.stringify(steps)}) {
      lane.dispatchEvent(new WheelEvent('wheel', { bubbles: true, clientX: x + 700, clientY: y + 40, ...step }));
      const now = await new Promise(requestAnimationFrame);
      gaps.push(now - last);
      last = now;
    }
    return gaps;
  })()`);
}

function reportFrames(label, gaps) {
  report(`${label}: frames a second`, (1000 * gaps.length) / gaps.reduce((sum, gap) => sum + gap));
  report(`${label}: 99th percentile of frame time`, percentile(gaps, 0.99), 'ms');
}

export async function longFile({ folder, card, browser }) {
  const file = writeLongWav(join(folder, 'hour.wav'), 3600);
  const host = await serve(join(folder, 'home'), { env: card.env });
  const mostMemory = watchMemory(host.pid);
  const window = await AppWindow.open(browser, host.url, { viewport: { width: 1920, height: 1080 } });
  const importing = async () => {
    await window.drop(file);
    await window.track('hour').waitFor({ timeout: 300_000 });
  };
  report('Drop and import, one hour of 48 kHz stereo float', (await milliseconds(importing)) / 1000, 's');

  const times = (count, step) => Array.from({ length: count }, () => step);
  reportFrames(
    'Zooming',
    await wheelFrames(window.page, [...times(200, { deltaY: -22 }), ...times(150, { deltaY: 22 })]),
  );
  reportFrames('Scrolling', await wheelFrames(window.page, times(300, { deltaX: 60 })));

  await window.select('30:00', '30:00');
  await window.press('Space');
  await setTimeout(10_000);
  report('Ten seconds of playback from the middle reach', await window.field('Position').textContent());
  report('With', await window.page.getByText(/underrun/).textContent());
  await window.press('Space');

  report('Export to 24-bit WAV', (await milliseconds(() => window.exportTo(folder, 'out'))) / 1000, 's');
  report('Its size', statSync(join(folder, 'out.wav')).size / 2 ** 20, 'MB');
  report('Most resident memory, host and engine together', mostMemory(), 'MB');
  await window.page.close();
  await host.stop();
}
