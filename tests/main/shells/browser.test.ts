import { request } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { startBrowserShell } from '#main/shells/browser/server.ts';
import { startHost } from '../../support/host.ts';

async function shell() {
  const started = await startBrowserShell(startHost().host, 0);
  onTestFinished(() => started.close());
  const { port, searchParams, origin } = new URL(started.url);
  const status = (path, headers = {}, method = 'GET') =>
    new Promise((resolve, reject) =>
      request({ host: '127.0.0.1', port, path, headers, method }, (response) =>
        resolve(response.resume().statusCode),
      )
        .on('error', reject)
        .end(),
    );
  const socket = (path, headers) =>
    new Promise((resolve) =>
      new WebSocket(`ws://127.0.0.1:${port}${path}`, { headers })
        .once('message', () => resolve('served'))
        .once('error', (error) => resolve(error.message)),
    );
  return { token: searchParams.get('token'), port, origin, status, socket };
}

test('the page and the socket are served with the token', async () => {
  const { token, origin, status, socket } = await shell();
  expect(await status(`/?token=${token}`)).toBe(200);
  expect(await socket(`/${token}/socket`, { Origin: origin })).toBe('served');
});

test('nothing is served without the token', async () => {
  const { token, origin, status, socket } = await shell();
  const wrong = token.replace(/^./, token.startsWith('0') ? '1' : '0');
  for (const path of ['/', '/?token=', `/?token=${wrong}`, '/index.html', `/${wrong}/assets/x.js`])
    expect(await status(path)).toBe(403);
  expect(await status('/upload?name=a.wav', {}, 'POST')).toBe(403);
  expect(await socket('/socket', { Origin: origin })).toContain('403');
});

test('nothing is served to another origin or host name, even with the token', async () => {
  const { token, port, status, socket } = await shell();
  for (const headers of [
    { Origin: 'http://other.example' },
    { Origin: 'null' },
    { Origin: 'http://127.0.0.1:1' },
    { Host: `other.example:${port}` },
  ]) {
    expect(await status(`/?token=${token}`, headers)).toBe(403);
    expect(await status(`/${token}/upload`, headers, 'POST')).toBe(403);
    expect(await socket(`/${token}/socket`, headers)).toContain('403');
  }
});

test('no path leads out of the built page', async () => {
  const { token, status } = await shell();
  for (const path of ['assets/..%2f..%2fmain/cli.js', 'assets/../main/cli.js', 'package.json'])
    expect(await status(`/${token}/${path}`)).toBe(404);
});

test('each launch has its own token', async () => {
  expect((await shell()).token).not.toBe((await shell()).token);
});
