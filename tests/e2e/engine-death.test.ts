import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { hear } from '../support/diagram-window.ts';
import { remoteHost } from '../support/remote-host.ts';
import { has } from '../support/rigs.ts';
import { sine } from '../support/signals.ts';
import { writeWav } from '../support/wav.ts';
import { IN_REAL_TIME, quietHome, soundCard } from './fixture.ts';

describe.runIf(has.soundCard)('an audio engine that is killed', IN_REAL_TIME, () => {
  test('loses neither an edit nor the take so far, and another takes its place', async () => {
    const [card, home, tone] = [await soundCard(), quietHome(), sine(1000, 480_000, 48_000)];
    const host = await remoteHost(home, {
      env: card.env,
      files: [writeWav(join(home, 'tone.wav'), [tone, tone])],
    });
    onTestFinished(() => host.stop());
    await host.until(({ project }) => project.tracks.length === 1);
    await host.call('edit', { edit: { type: 'setMaster', changes: { masterGainDb: -20 } } });
    await host.call('record', { from: 0 });
    await host.until(({ take }) => take?.frames > 20_000);
    const { frames } = host.state.take;

    process.kill(Number(readFileSync(`/proc/${host.pid}/task/${host.pid}/children`, 'utf8')), 'SIGKILL');
    await host.until(({ project, take }) => project.tracks.length === 2 && !take);
    expect(host.state.project.tracks[1].clips[0].frames).toBeGreaterThanOrEqual(frames);
    expect(host.state.notices.map(({ text }) => text).join()).toContain('the audio engine stopped');
    await host.call('play', { from: 3, to: null });
    await expect.poll(() => hear(card, [1000])).toEqual([0.05]);
  });
});
