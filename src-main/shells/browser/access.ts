import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

function isToken(given: string | null | undefined, token: string): boolean {
  const [a, b] = [Buffer.from(given ?? ''), Buffer.from(token)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/**
 * Any page that the user has open can send requests to 127.0.0.1, and so can other users' programs.
 * The Host check stops DNS rebinding, the Origin check stops other pages, and the token stops the rest.
 * The page is at `/?token=T` and all else under `/T/`. A cookie would leak to every other local port.
 *
 * Returns the URL with the token taken out of its path, or undefined to refuse.
 */
export function admit(request: IncomingMessage, port: number, token: string): URL | undefined {
  const { host, origin } = request.headers;
  if (host !== `127.0.0.1:${port}` && host !== `localhost:${port}`) return undefined;
  if (origin !== undefined && origin !== `http://${host}`) return undefined;
  if (!request.url?.startsWith('/') || !URL.canParse(`http://${host}${request.url}`)) return undefined;

  const url = new URL(`http://${host}${request.url}`);
  if (url.pathname === '/') return isToken(url.searchParams.get('token'), token) ? url : undefined;
  const [, first, ...rest] = url.pathname.split('/');
  if (!isToken(first, token)) return undefined;
  url.pathname = `/${rest.join('/')}`;
  return url;
}
