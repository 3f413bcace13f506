import { readFile } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { builtFile } from '../built-files.ts';

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

/** Styles may be inline because Radix positions its menus with them. Scripts may not. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'self'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export interface RendererFile {
  body: Buffer<ArrayBuffer>;
  headers: Record<string, string>;
}

/** The built page and its assets, as both shells serve them. No other path names a file. */
export async function readRendererFile(urlPath: string): Promise<RendererFile | undefined> {
  const name = urlPath === '/' ? 'index.html' : /^\/(assets\/\w[\w.-]*)$/.exec(urlPath)?.[1];
  if (name === undefined) return undefined;
  const body = await readFile(join(dirname(builtFile('renderer/index.html')), name)).catch(() => undefined);
  return (
    body && {
      body,
      headers: {
        'Content-Type': CONTENT_TYPES[extname(name)] ?? 'application/octet-stream',
        'Content-Security-Policy': CONTENT_SECURITY_POLICY,
        'X-Content-Type-Options': 'nosniff',
        'Referrer-Policy': 'no-referrer',
        'Cache-Control': 'no-store',
      },
    }
  );
}
