import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { decode, encode } from '@msgpack/msgpack';
import { type WebSocket, WebSocketServer } from 'ws';
import { connectWindow } from '../../api/connection.ts';
import { namingFile } from '../../describe-error.ts';
import type { Host } from '../../host.ts';
import { readRendererFile } from '../renderer-files.ts';
import { admit } from './access.ts';
import { keepUpload } from './keeping.ts';
import { stage } from './staging.ts';
import { importUpload } from './upload.ts';

const MAX_MESSAGE_BYTES = 16 * 2 ** 20;
const MAX_NAME_LENGTH = 255;
const REFUSAL = 'Open the full URL that Waveloom printed when it started.\n';

export interface BrowserShell {
  url: string;
  close(): Promise<void>;
}

function serveSocket(host: Host, socket: WebSocket): void {
  const connection = connectWindow(host, (message) => socket.send(encode(message)));
  socket.on('message', (data: Buffer) => {
    try {
      // No list or map can have more entries than its message has bytes.
      void connection.receive(decode(data, { maxArrayLength: data.length, maxMapLength: data.length }));
    } catch {
      socket.close(1007, 'The message is not MessagePack');
    }
  });
  socket.on('error', () => socket.terminate());
  socket.on('close', () => connection.close());
}

export async function startBrowserShell(host: Host, wantedPort: number): Promise<BrowserShell> {
  const token = randomBytes(24).toString('hex');
  // An upload of several gigabytes outlasts the default limit on a request.
  const server = createServer({ requestTimeout: 0 });
  await namingFile(`port ${wantedPort}`, () => once(server.listen(wantedPort, '127.0.0.1'), 'listening'));
  const { port } = server.address() as AddressInfo;

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    const url = admit(request, port, token);
    if (!url)
      return response.writeHead(403, { 'Content-Type': 'text/plain', Connection: 'close' }).end(REFUSAL);
    const name = url.searchParams.get('name')?.slice(-MAX_NAME_LENGTH) || 'Untitled';
    if (request.method === 'POST' && url.pathname === '/upload')
      return importUpload(host, name, request, response);
    if (request.method === 'POST' && url.pathname === '/keep')
      return keepUpload(host.home, name, request, response);
    if (url.pathname === '/stage' && ['POST', 'DELETE'].includes(request.method!))
      return stage(host, url.searchParams, request, response);
    const file = request.method === 'GET' ? await readRendererFile(url.pathname) : undefined;
    if (!file) return response.writeHead(404).end();
    const body =
      url.pathname === '/'
        ? file.body.toString().replace('<head>', `<head><base href="/${token}/">`)
        : file.body;
    return response.writeHead(200, file.headers).end(body);
  }
  server.on(
    'request',
    (request, response) => void respond(request, response).catch(() => response.destroy()),
  );

  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy());
    if (admit(request, port, token)?.pathname !== '/socket') stream.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    else sockets.handleUpgrade(request, stream, head, (socket) => serveSocket(host, socket));
  });

  return {
    url: `http://127.0.0.1:${port}/?token=${token}`,
    async close() {
      for (const socket of sockets.clients) socket.terminate();
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
