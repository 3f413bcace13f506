import { createHash, randomUUID } from 'node:crypto';
import { createWriteStream, existsSync } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { dirname, join, parse } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { safeFileStem } from '#engine/formats/file-names.ts';
import { describeError } from '../../describe-error.ts';
import { libraryAudioFolder } from '../../storage/user-data.ts';

const TEXT = { 'Content-Type': 'text/plain; charset=utf-8' };

/**
 * The library needs a path that lasts, and a browser hides that of a dropped file. So a copy is kept, in a folder
 * that is named after its content, and the page is told where.
 */
export async function keepUpload(
  home: string,
  fileName: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<unknown> {
  const [folder, hash, { name, ext }] = [libraryAudioFolder(home), createHash('sha256'), parse(fileName)];
  const part = join(folder, `.${randomUUID()}.part`);
  async function* hashed(): AsyncGenerator<Buffer> {
    for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      hash.update(chunk);
      yield chunk;
    }
  }
  try {
    await mkdir(folder, { recursive: true });
    await pipeline(hashed, createWriteStream(part, { flush: true }));
    const path = join(
      folder,
      hash.digest('hex').slice(0, 16),
      safeFileStem(name) + (/^\.\w{1,8}$/.test(ext) ? ext : ''),
    );
    await mkdir(dirname(path), { recursive: true });
    if (!existsSync(path)) await rename(part, path);
    return response.writeHead(200, TEXT).end(path);
  } catch (error) {
    request.resume();
    return response.writeHead(500, TEXT).end(describeError(error));
  } finally {
    await rm(part, { force: true });
  }
}
