import { decode, encode } from '@msgpack/msgpack';
import type { HostMessage } from '#main/api/messages.ts';
import { askForPaths } from '../dialogs/path-request.ts';
import { call } from '../host/client.ts';
import { showMessage } from '../messages.ts';
import { type DroppedFile, droppedFiles } from './dropped-files.ts';
import type { Shell } from './shell.ts';

const RECONNECT_MS = 1000;

/** They are sent together, so that an instrument finds its samples. */
async function sendToSampler(base: string, files: readonly DroppedFile[], player: string): Promise<void> {
  const batch = crypto.randomUUID().replaceAll('-', '');
  let folder = '';
  try {
    for (const { file, path } of files) {
      const response = await fetch(`${base}/stage?${new URLSearchParams({ batch, path })}`, {
        method: 'POST',
        body: file,
      }).catch(() => null);
      if (!response?.ok)
        throw new Error(`${path}: ${(await response?.text()) ?? 'the browser could not send it'}`);
      folder = await response.text();
    }
    await call('openInSampler', {
      player,
      paths: [...new Set(files.map(({ path }) => `${folder}/${path.split('/')[0]}`))],
    });
  } finally {
    await fetch(`${base}/stage?batch=${batch}`, { method: 'DELETE' });
  }
}

export function browserShell(): Shell {
  const base = `/${new URLSearchParams(location.search).get('token')}`;
  return {
    openChannel(listener) {
      let socket: WebSocket;
      const open = (): void => {
        socket = new WebSocket(`ws://${location.host}${base}/socket`);
        socket.binaryType = 'arraybuffer';
        socket.onmessage = ({ data }: MessageEvent<ArrayBuffer>) =>
          listener.onMessage(decode(data) as HostMessage);
        socket.onclose = () => {
          listener.onClose();
          setTimeout(open, RECONNECT_MS);
        };
      };
      open();
      return (request) => socket.send(encode(request, { ignoreUndefined: true }));
    },
    chooseFiles: () => askForPaths('files', null),
    chooseFolder: async (startIn) => (await askForPaths('folder', startIn)).at(0) ?? null,
    chooseProject: async () => (await askForPaths('project', null)).at(0) ?? null,
    chooseSavePath: async (name) => (await askForPaths('save', null, name)).at(0) ?? null,
    async importDropped(transfer, player) {
      const files = await droppedFiles(transfer);
      const needsOthers = files.some(({ path }) => /\.sfz$|^[^/]*\.xml$/i.test(path));
      if (files.length > 0 && (player !== null || needsOthers))
        return sendToSampler(base, files, player ?? 'sampler');
      // One at a time keeps their order. Each decodes while the next is on its way.
      for (const { file } of files) {
        const url = `${base}/upload?${new URLSearchParams({ name: file.name })}`;
        await fetch(url, { method: 'POST', body: file }).catch(() =>
          showMessage('error', `${file.name}: the browser could not send it`),
        );
      }
    },
  };
}
