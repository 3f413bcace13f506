import { onTestFinished } from 'vitest';
import { connectWindow } from '#main/api/connection.ts';
import { Host } from '#main/host.ts';
import { scratchFolder } from './scratch.ts';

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

export function exportRequest(folder, changes = {}) {
  return {
    files: 'mix',
    selection: null,
    folder,
    name: 'out',
    replace: true,
    format: 'wav',
    sampleRate: 48_000,
    channels: null,
    depth: '32f',
    dither: true,
    tags: {},
    ...changes,
  };
}
