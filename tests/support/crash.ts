import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { clipsWithin } from '#engine/project/clips.ts';
import { applyEdit } from '#engine/project/edit.ts';
import { copySpan, paste } from '#engine/project/edits/clipboard.ts';
import { deleteSpan } from '#engine/project/edits/spans.ts';
import { FileSampleStore } from '#main/storage/file-sample-store.ts';
import { trackSamples } from './projects.ts';
import { remoteHost } from './remote-host.ts';
import { noise, seededRandom } from './signals.ts';
import { CARD_RATE, shareHeard } from './sound-card.ts';
import { writeWav } from './wav.ts';

/** Each kills the real host at a seeded moment, starts another, and tells what that recovered. */

async function recover(home, env = {}) {
  const host = await remoteHost(home, { env });
  const [found] = [...host.state.recoverable, ...host.state.recent];
  if (found) await host.call('openProject', { path: found.path, discards: false });
  await host.stop();
  return host.state;
}

function randomCommand({ project, document, hasClipboard }, random, folder, saves) {
  const below = (limit) => Math.floor(random() * limit);
  const start = below(40_000);
  const span = { start, end: start + 1 + below(2000), trackIds: project.tracks.map(({ id }) => id) };
  const commands = [
    ['cut', { span, closesGap: true }],
    hasClipboard ? ['paste', { span, mode: 'insert', times: 2 }] : ['copy', { span }],
    ['edit', { edit: { type: 'split', span } }],
    ['edit', { edit: { type: 'addMarker', marker: { name: `at ${start}`, start, frames: 0 } } }],
    ['applyOperation', { id: 'generate-noise', span, values: {}, audio: {} }],
  ];
  if (!saves || random() < 0.5) return commands[below(commands.length)];
  return document.path && random() < 0.8
    ? ['saveProject', {}]
    : ['saveProjectAs', { path: join(folder, `${below(1e9)}.waveloom`) }];
}

/** The project after a command that needs no new audio, worked out here. */
function afterCommand(project, clipboard, [command, args]) {
  const draft = { ...project };
  if (command === 'edit') applyEdit(draft, args.edit);
  else if (command === 'cut') deleteSpan(draft, args.span, true);
  else if (command === 'paste') paste(draft, clipboard, args.span, args);
  return draft;
}

/** New audio has ids that only the host knows, so it is compared by the clips and markers around it. */
function apartFrom({ tracks, markers }, { start, end }) {
  const outside = ({ clips }) => [
    ...clipsWithin(clips, { start: 0, end: start }),
    ...clipsWithin(clips, { start: end, end: Infinity }),
  ];
  return [markers, tracks.map((track) => outside(track).map((clip) => ({ ...clip, id: '' })))];
}

export async function crashWhileEditing(folder, seed, saves) {
  const [random, home] = [seededRandom(seed), join(folder, 'home')];
  const host = await remoteHost(home, { files: [writeWav(join(folder, 'a.wav'), [noise(48_000, seed)])] });
  await host.until(({ project, jobs }) => project.tracks.length === 1 && jobs.length === 0);

  let [acknowledged, clipboard, underWay, commands] = [host.state.project, null, null, 0];
  const working = (async () => {
    for (; ; commands++) {
      const [command, args] = (underWay = randomCommand(host.state, random, folder, saves));
      await host.call(command, args);
      if (command === 'cut' || command === 'copy') clipboard = copySpan(acknowledged, args.span);
      acknowledged = host.state.project;
    }
  })().catch((error) => error);
  while (commands < 5) await Promise.race([setTimeout(10), working.then((error) => Promise.reject(error))]);
  await setTimeout(400 * seededRandom(-seed - 9)());
  await host.stop('SIGKILL');
  const ending = await working;
  if (!/has gone|not open|EPIPE|ECONNRESET/.test(ending.message)) throw ending;

  // The one command that was under way may have reached the journal too.
  const { project, document } = await recover(home);
  const [command, { span }] = underWay;
  const isRight =
    command === 'applyOperation'
      ? isDeepStrictEqual(apartFrom(project, span), apartFrom(acknowledged, span))
      : [acknowledged, afterCommand(acknowledged, clipboard, underWay)].some((version) =>
          isDeepStrictEqual(project, version),
        );
  return { commands, hasEveryEdit: isRight && document.missingChannelIds.length === 0 };
}

export async function crashWhileRecording(folder, seed, card) {
  const home = join(folder, 'home');
  mkdirSync(home);
  writeFileSync(join(home, 'settings.json'), JSON.stringify({ blockFrames: 4096 }));
  const host = await remoteHost(home, { env: card.env });
  const played = noise(20 * CARD_RATE, seed);
  const player = card.feed([played, played]);
  await host.call('record', { from: 0 });
  await host.until(({ take }) => take?.frames > 0);
  const [startMs, framesAtStart] = [performance.now(), host.state.take.frames];
  await setTimeout(1200 + 1000 * seededRandom(seed)());
  const [shown, elapsed] = [
    host.state.take.frames,
    framesAtStart + ((performance.now() - startMs) * CARD_RATE) / 1000,
  ];
  await host.stop('SIGKILL');
  await player.stop();

  const { project, document } = await recover(home);
  const store = new FileSampleStore(document.sourceFolder);
  const [take] = trackSamples(project, store, project.tracks[0]);
  store.close();
  return {
    /** Against what the window had been told was on the disk, and against the clock. */
    framesLost: Math.max(0, shown - take.length),
    secondsLost: Math.max(0, elapsed - take.length) / CARD_RATE,
    shareIntact: shareHeard(played, take.subarray(-CARD_RATE), 1e-4),
  };
}
