import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/**
 * What a request asks for below the token, or null where it is refused.
 * The Host check defeats DNS rebinding; the Origin check keeps other sites' pages out even if the token leaks.
 */
export function admit(request: IncomingMessage, token: string): { route: string; query: URLSearchParams } | null {
  const { host, origin, upgrade } = request.headers;
  const port = request.socket.localPort;
  if (host !== `127.0.0.1:${port}` && host !== `localhost:${port}`) return null;

  const onlyReads = request.method === 'GET' && upgrade === undefined;
  if (origin === undefined ? !onlyReads : origin !== `http://${host}`) return null;

  const [, offeredToken = '', route, query] = /^\/([\w-]+)\/([^?]*)(?:\?(.*))?$/.exec(request.url ?? '') ?? [];
  const matches =
    offeredToken.length === token.length && timingSafeEqual(Buffer.from(offeredToken), Buffer.from(token));
  return matches ? { route, query: new URLSearchParams(query) } : null;
}
