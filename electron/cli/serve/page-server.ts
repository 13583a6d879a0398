import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type ServerResponse, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import { InputError } from '../../contract/input-error.ts';
import type { Reply } from '../../contract/messages.ts';
import { readPageAsset, securityHeaders } from '../../service/page-assets.ts';
import type { Service } from '../../service/service.ts';
import { servePageSocket } from './page-socket.ts';
import { receiveUpload, sendDownload } from './transfers.ts';

const MAX_MESSAGE_BYTES = 32_000_000;

const REFUSAL = `Open the whole address that "debrief serve" printed. It changes at every start.
「debrief serve」が表示したアドレス全体を開いてください。アドレスは起動のたびに変わります。
`;

export interface PageServer {
  url: string;
  close(): void;
}

function sendText(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { ...securityHeaders, 'Content-Type': 'text/plain; charset=utf-8' }).end(text);
}

function sendReply(response: ServerResponse, reply: Reply): void {
  response.writeHead(reply.ok ? 200 : 400, { ...securityHeaders, 'Content-Type': 'application/json' });
  response.end(JSON.stringify(reply));
}

function sendFailure(response: ServerResponse, error: unknown): void {
  if (response.headersSent) return void response.destroy();
  if (error instanceof InputError) {
    return sendReply(response, { ok: false, failure: { kind: 'input', wording: error.wording } });
  }
  console.error(error);
  sendText(response, 500, 'The request failed. "debrief serve" has printed why.\n');
}

/**
 * What a request asks for below the token, or null where it is refused.
 * The Host check defeats DNS rebinding; the Origin check keeps other sites' pages out even if the token leaks.
 */
function admit(request: IncomingMessage, token: string): { route: string; query: URLSearchParams } | null {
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

/** Listens on loopback only. Port 0 takes any free port. */
export async function startPageServer(service: Service, pageFolder: string, port: number): Promise<PageServer> {
  const token = randomBytes(24).toString('hex');

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const admitted = admit(request, token);
    if (admitted === null) return sendText(response, 403, REFUSAL);
    const { route, query } = admitted;
    const name = query.get('name') ?? '';
    if (request.method === 'POST' && route === 'upload') {
      return sendReply(response, { ok: true, value: await receiveUpload(request, name, service) });
    }
    if (request.method !== 'GET') return sendText(response, 405, 'Method not allowed\n');
    if (route === 'download') return sendDownload(response, { token: query.get('token') ?? '', name }, service);
    const asset = await readPageAsset(pageFolder, route);
    if (asset === null) return sendText(response, 404, 'Not found\n');
    response.writeHead(200, asset.headers).end(asset.body);
  }

  // A large log on a slow disk may take longer to arrive than Node allows by default.
  const server = createServer({ requestTimeout: 0 }, (request, response) => {
    answer(request, response).catch((error: unknown) => sendFailure(response, error));
  });

  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  let tabCount = 0;
  server.on('upgrade', (request, connection, head) => {
    connection.on('error', () => connection.destroy());
    if (admit(request, token)?.route !== 'socket') return void connection.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    sockets.handleUpgrade(request, connection, head, (socket) => servePageSocket(socket, service, `${++tabCount}:`));
  });

  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${token}/`,
    close() {
      for (const socket of sockets.clients) socket.terminate();
      server.close().closeAllConnections();
    },
  };
}
