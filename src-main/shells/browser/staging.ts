import { createWriteStream } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { describeError } from '../../describe-error.ts';
import type { Host } from '../../host.ts';

/**
 * An instrument finds its samples by their paths, which a browser hides. So the page sends a whole drop into
 * one folder, under the paths that it has within the drop, and is told where that is. DELETE removes it.
 */
export async function stage(
  host: Host,
  query: URLSearchParams,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<unknown> {
  const batch = query.get('batch') ?? '';
  const names = (query.get('path') ?? 'none').split('/');
  const isPlain = (name: string): boolean =>
    /[^. ]/.test(name) && !(process.platform === 'win32' ? /[\\:]/ : /\0/).test(name);
  if (!/^[0-9a-f]{16,32}$/.test(batch) || !names.every(isPlain))
    return response.writeHead(400).end('its name cannot be used');

  const folder = join(host.session.folder.sources, `upload-${batch}.part`);
  const path = join(folder, ...names);
  try {
    if (request.method === 'DELETE') await rm(folder, { recursive: true, force: true });
    else {
      await mkdir(dirname(path), { recursive: true });
      await pipeline(request.iterator({ destroyOnReturn: false }), createWriteStream(path));
    }
    return response.writeHead(200, { 'Content-Type': 'text/plain; charset=utf-8' }).end(folder);
  } catch (error) {
    request.resume();
    return response.writeHead(500, { 'Content-Type': 'text/plain; charset=utf-8' }).end(describeError(error));
  }
}
