import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { AppWindow } from '../support/browser.ts';
import { remoteHost } from '../support/remote-host.ts';
import { SoundCard } from '../support/sound-card.ts';
import { percentile, report, watchMemory, writeLongWav } from './measure.ts';

const MINUTES = Number(process.env.MINUTES ?? 10);
const LOOP_SECONDS = 60;

/** Noise has no exact zeros in a row, so each run of them within the sound is a gap. */
function gapsIn(samples) {
  const sound = samples.subarray(samples.findIndex(Boolean), samples.findLastIndex(Boolean));
  return sound.reduce(
    (gaps, sample, frame) => gaps + Number(sample === 0 && sound[frame + 1] === 0 && sound[frame - 1] !== 0),
    0,
  );
}

async function addWork(host) {
  const append = (stripId, unit, values) =>
    host.call('editEffects', { stripId, edit: { type: 'append', unit, values, isParallel: false } });
  const ids = host.state.project.tracks.map(({ id }) => id);
  for (const id of ids) {
    await append(id, 'equalizer', { gain2: 3, gain3: -3, gain5: 2, gain7: -2 });
    await append(id, 'compressor', {});
  }
  for (const id of [ids[0], 'master']) await append(id, 'reverb', { algorithm: 'dattorro' });
  await host.call('loadInstrumentPreset', { player: 'sampler', name: 'Soft ensemble' });
  const events = Array.from({ length: 64 }, (_, index) => ({
    type: 'noteOn',
    key: 30 + index,
    velocity: 0.3,
  }));
  await host.call('playSynth', { synth: 'sampler', events });
}

/** One second of it: a turn of the wheel, a fader or a cut with its undo, and once a minute an import. */
async function actAsUser(host, { page }, second, file) {
  const { id } = host.state.project.tracks[second % 32];
  await page.mouse.move(700, 300);
  await page.mouse.wheel(0, second % 8 < 4 ? -240 : 240);
  if (second % 2)
    await host.call('edit', { edit: { type: 'setTrack', trackId: id, changes: { gainDb: -(second % 7) } } });
  else
    await host
      .call('cut', { span: { start: 48_000, end: 96_000, trackIds: [id] }, closesGap: true })
      .then(() => host.call('undo'));
  if (second % 60 !== 30) return;
  await host.call('importPaths', { paths: [file] });
  await host.until(({ project }) => project.tracks.length === 33);
  await host.call('undo');
}

async function play(tracks, file, { folder, card, browser }) {
  const log = join(folder, `times ${tracks}`);
  const env = {
    ...card.env,
    BLOCK_TIMES: log,
    NODE_OPTIONS: `--require ${join(import.meta.dirname, 'block-times.cjs')}`,
  };
  const host = await remoteHost(join(folder, `home ${tracks}`), { env, files: Array(tracks).fill(file) });
  try {
    await host.until(
      ({ project, jobs, audio }) =>
        project.tracks.length === tracks && jobs.length === 0 && audio.status === 'open',
    );
    await host.call('edit', { edit: { type: 'setMaster', changes: { masterGainDb: -30 } } });
    const window = tracks > 1 ? await AppWindow.open(browser, host.url) : null;
    if (window) await addWork(host);
    await host.call('setLoop', { loop: { start: 0, end: LOOP_SECONDS - 2 } });
    await host.call('play', { from: 0, to: null });
    await setTimeout(5000);

    writeFileSync(log, '');
    const [memory, start] = [[], performance.now()];
    let [gaps, second] = [0, 0];
    for (let minute = 1; minute <= MINUTES; minute++) {
      const [capture, mostMemory] = [await card.capture(), watchMemory(host.pid, 1000)];
      for (; performance.now() - start < 60_000 * minute; second++)
        await Promise.all([window && actAsUser(host, window, second, file), setTimeout(1000)]);
      gaps += gapsIn((await capture.stop())[0]);
      memory.push(Math.round(mostMemory()));
    }

    const lines = readFileSync(log, 'utf8')
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
    const [blocks, collections] = ['blocks', 'collections'].map((key) => lines.flatMap((line) => line[key]));
    const spread = (times, shares) => shares.map((share) => percentile(times, share).toFixed(2)).join(', ');
    report(
      `${tracks} tracks and ${host.telemetry.synths.sampler?.voices ?? 0} voices, for`,
      MINUTES,
      'minutes',
    );
    report('A block of 5.33 ms: median, 99%, 99.9%, worst', spread(blocks, [0.5, 0.99, 0.999, 1]), 'ms');
    report(`${collections.length} garbage collections: median, worst`, spread(collections, [0.5, 1]), 'ms');
    report('Gaps in a capture', gaps);
    report('Most memory of host and engine, each minute', memory.join(' '), 'MB');
    await window?.page.close();
  } finally {
    await host.stop();
  }
}

/** A plain track plays on a second card all the while, and so meets the same stalls of the machine. */
export async function load(rigs) {
  const [file, card] = [
    writeLongWav(join(rigs.folder, 'part.wav'), LOOP_SECONDS),
    await new SoundCard().plugIn(),
  ];
  await Promise.all([play(32, file, rigs), play(1, file, { ...rigs, card })]).finally(() => card.close());
}

/** One plain track and no window, which shows what gaps the machine makes by itself. */
export function idle(rigs) {
  return play(1, writeLongWav(join(rigs.folder, 'part.wav'), LOOP_SECONDS), rigs);
}
