import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { connectWindow } from '#main/api/connection.ts';
import { Host } from '#main/host.ts';
import { FileSampleStore } from '#main/storage/file-sample-store.ts';
import { trackSamples } from './projects.ts';
import { scratchFolder } from './scratch.ts';
import { writeWav } from './wav.ts';

/** The real host with its real workers, spoken to as a window would, and with no audio device. */
export function startHost(home = scratchFolder()) {
  const host = new Host(home);
  onTestFinished(() => host.close());
  const messages = [];
  const connection = connectWindow(host, (message) => messages.push(message));
  let lastId = 0;

  async function call(command, args = {}) {
    const id = ++lastId;
    await connection.receive({ id, command, args });
    const answer = messages.findLast((message) => message.id === id);
    if (answer.type === 'failure') throw new Error(answer.message);
    return answer.result;
  }

  return {
    host,
    home,
    messages,
    connection,
    call,
    project: () => host.state.current.project,
    notices: () => host.state.current.notices.map(({ severity, text }) => `${severity}: ${text}`),
    idle: () => host.state.until(({ jobs }) => jobs.length === 0),
  };
}

/** A host with a track for each list of channels, by name. */
export async function hostWith(tracks, home = scratchFolder()) {
  const app = startHost(home);
  const folder = scratchFolder();
  await app.host.openPaths(
    Object.entries(tracks).map(([name, channels]) => writeWav(join(folder, `${name}.wav`), channels)),
  );
  return app;
}

/** The samples of each track, from the project's own files. */
export function samplesOf({ host }) {
  const { project, document } = host.state.current;
  const store = new FileSampleStore(document.sourceFolder);
  try {
    return project.tracks.map((track) => trackSamples(project, store, track));
  } finally {
    store.close();
  }
}

export function spanOf({ project }, start, end, rows = null) {
  return {
    start,
    end,
    trackIds: project()
      .tracks.filter((_, row) => !rows || rows.includes(row))
      .map(({ id }) => id),
  };
}
