import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { isolatedEnv, serve, WAVELOOM } from '../support/cli.ts';
import { milliseconds, percentile, report, writeLongWav } from './measure.ts';

async function reportMedian(label, rounds, timeOne) {
  const times = [];
  for (let round = 0; round < rounds; round++) times.push(await timeOne());
  report(label, percentile(times, 0.5), 'ms');
}

/** The window's time runs from starting the host, in a browser that is already running. */
export async function start({ folder, card, browser }) {
  const conversion = ['process', writeLongWav(join(folder, 'in.wav'), 1), join(folder, 'out.wav')];
  for (const [label, words] of Object.entries({
    'Node alone': ['-e', ''],
    'waveloom --version': [WAVELOOM, '--version'],
    'Converting one second': [WAVELOOM, ...conversion],
  }))
    await reportMedian(label, 21, () =>
      milliseconds(() => execFileSync(process.execPath, words, { env: isolatedEnv(folder) })),
    );

  await reportMedian('Until the window can be used', 7, async () => {
    const page = await browser.newPage();
    let host;
    const time = await milliseconds(async () => {
      host = await serve(folder, { env: card.env });
      await page.goto(host.url, { waitUntil: 'commit' });
      await page.waitForFunction(() => document.querySelector('.app:not([inert]) main'));
    });
    await Promise.all([page.close(), host.stop()]);
    return time;
  });
}
