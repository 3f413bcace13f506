import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { crashWhileEditing, crashWhileRecording } from '../support/crash.ts';
import { report } from './measure.ts';

const KILLS = { editing: 35, saving: 35, recording: 30 };

export async function crashes({ folder, card }) {
  let seed = 0;
  async function repeat(count, crash) {
    const results = [];
    for (let run = 0; run < count; run++) {
      const own = mkdtempSync(join(folder, 'run-'));
      results.push(await crash(own, ++seed));
      rmSync(own, { recursive: true, force: true, maxRetries: 5 });
    }
    return results;
  }

  for (const kind of ['editing', 'saving']) {
    const results = await repeat(KILLS[kind], (own, each) => crashWhileEditing(own, each, kind === 'saving'));
    report(
      `Killed while ${kind}: every acknowledged edit recovered`,
      `${results.filter(({ hasEveryEdit }) => hasEveryEdit).length} of ${results.length}`,
    );
    report('Commands before those kills', String(results.reduce((sum, { commands }) => sum + commands, 0)));
  }
  const takes = await repeat(KILLS.recording, (own, each) => crashWhileRecording(own, each, card));
  report(
    'Killed while recording: all but the last second recovered',
    `${takes.filter(({ secondsLost, framesLost }) => secondsLost < 1 && framesLost === 0).length} of ${takes.length}`,
  );
  report('Most lost', 1000 * Math.max(...takes.map(({ secondsLost }) => secondsLost)), 'ms');
  report(
    "Least share of a take's last second that matches the input",
    100 * Math.min(...takes.map(({ shareIntact }) => shareIntact)),
    '%',
  );
}
