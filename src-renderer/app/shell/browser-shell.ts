import { decode, encode } from '@msgpack/msgpack';
import { isCompanionFileName } from '#engine/formats/file-names.ts';
import type { HostMessage } from '#main/api/messages.ts';
import { askForPaths } from '../dialogs/path-request.ts';
import { call } from '../host/client.ts';
import { showError, showMessage } from '../messages.ts';
import { type DroppedFile, droppedFiles } from './dropped-files.ts';
import type { Shell } from './shell.ts';

const RECONNECT_MS = 1000;

/** Gives the path on the host that the reply names. */
async function post(url: string, { file, path }: DroppedFile): Promise<string> {
  const response = await fetch(url, { method: 'POST', body: file }).catch(() => null);
  if (response?.ok) return response.text();
  throw new Error(`${path}: ${(await response?.text()) ?? 'the browser could not send it'}`);
}

/** They are sent together, so that an instrument finds its samples. */
async function sendToSampler(base: string, files: readonly DroppedFile[], player: string): Promise<void> {
  const batch = crypto.randomUUID().replaceAll('-', '');
  let folder = '';
  try {
    for (const { file, path } of files) {
      folder = await post(`${base}/stage?${new URLSearchParams({ batch, path })}`, { file, path });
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
    async analyzeDropped(transfer) {
      const paths: string[] = [];
      for (const dropped of await droppedFiles(transfer)) {
        if (dropped.path.includes('/') && isCompanionFileName(dropped.path)) continue;
        await post(`${base}/keep?${new URLSearchParams({ name: dropped.file.name })}`, dropped).then(
          (path) => paths.push(path),
          showError,
        );
      }
      await call('addToLibrary', { paths });
    },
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
