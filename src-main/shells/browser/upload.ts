import { randomBytes } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Host } from '../../host.ts';
import { createCheckpoint } from '../../jobs/checkpoint.ts';

/**
 * A browser hides the path of a dropped file, so the page sends its bytes. They are kept beside the
 * sources until they are imported, because the system's temporary folder may be held in memory.
 */
export async function importUpload(
  host: Host,
  fileName: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  let path: string | undefined;
  const size = Number(request.headers['content-length']);

  await host.importer.importFile(fileName, async (job) => {
    path = join(host.session.folder.sources, `upload-${randomBytes(8).toString('hex')}.part`);
    const checkpoint = createCheckpoint(job.signal, (progress) => job.setProgress(progress));
    async function* counted(): AsyncGenerator<Buffer> {
      let received = 0;
      for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
        received += chunk.length;
        await checkpoint(received / size || 0);
        yield chunk;
      }
    }
    try {
      await pipeline(counted, createWriteStream(path), { signal: job.signal });
      return path;
    } finally {
      // Success or not, the job's notice tells the user, and the page goes on to its next file.
      response.writeHead(204).end();
      request.resume();
    }
  });
  if (path) await rm(path, { force: true });
}
