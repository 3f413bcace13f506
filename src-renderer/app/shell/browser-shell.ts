import { decode, encode } from '@msgpack/msgpack';
import type { HostMessage } from '#main/api/messages.ts';
import { askForPaths } from '../dialogs/path-request.ts';
import { showMessage } from '../messages.ts';
import { droppedFiles } from './dropped-files.ts';
import type { Shell } from './shell.ts';

const RECONNECT_MS = 1000;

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
    async importDropped(transfer) {
      // One at a time keeps their order. Each decodes while the next is on its way.
      for (const file of await droppedFiles(transfer)) {
        const url = `${base}/upload?${new URLSearchParams({ name: file.name })}`;
        await fetch(url, { method: 'POST', body: file }).catch(() =>
          showMessage('error', `${file.name}: the browser could not send it`),
        );
      }
    },
  };
}
