import { once } from 'node:events';
import { decode, encode } from '@msgpack/msgpack';
import { WebSocket } from 'ws';
import { applyPatches } from '#engine/patches.ts';
import { serve } from './cli.ts';

/** The built host in a process of its own, spoken to over its socket as a window would. */
export async function remoteHost(home, options = {}) {
  return connectTo(await serve(home, options));
}

export async function connectTo(host) {
  const { host: address, origin, searchParams } = new URL(host.url);
  const socket = new WebSocket(`ws://${address}/${searchParams.get('token')}/socket`, { origin });
  const pending = new Map();
  const remote = {
    ...host,
    state: null,
    telemetry: null,
    lastId: 0,
    call: (command, args = {}) =>
      new Promise((resolve, reject) => {
        pending.set(++remote.lastId, { resolve, reject });
        socket.send(encode({ id: remote.lastId, command, args }), (error) => error && reject(error));
      }),
    async until(test) {
      while (!test(remote.state)) await once(socket, 'message');
    },
  };

  socket.on('message', (bytes: Buffer) => {
    const message = Object(decode(bytes));
    if (message.type === 'state') remote.state = message.state;
    else if (message.type === 'patches') remote.state = applyPatches(remote.state, message.patches);
    else if (message.type === 'telemetry') remote.telemetry = message.telemetry;
    else if (message.type === 'reply') pending.get(message.id).resolve(message.result);
    else if (message.type === 'failure') pending.get(message.id).reject(new Error(message.message));
  });
  socket.on('error', () => undefined);
  socket.on('close', () => pending.forEach(({ reject }) => reject(new Error('The host has gone'))));
  await once(socket, 'message');
  return remote;
}
