import type { WebSocket } from 'ws';
import { valueOr } from '../../contract/input-error.ts';
import { pageMessageSchema, type ServerMessage } from '../../contract/socket.ts';
import type { Service } from '../../service/service.ts';

const POLICY_VIOLATION = 1008;

/** Serves one browser tab. Its request ids get a prefix, so that two tabs never cancel or follow each other's jobs. */
export function servePageSocket(socket: WebSocket, service: Service, prefix: string): void {
  const send = (message: ServerMessage): void => socket.send(JSON.stringify(message));

  const unsubscribe = service.subscribe((event) => {
    if (event.type !== 'progress') send(event);
    else if (event.requestId.startsWith(prefix)) send({ ...event, requestId: event.requestId.slice(prefix.length) });
  });
  socket.on('close', unsubscribe);
  socket.on('error', () => socket.terminate());

  socket.on('message', (data: Buffer) => {
    const message = valueOr(null, () => pageMessageSchema.parse(JSON.parse(data.toString())));
    if (message === null) return socket.close(POLICY_VIOLATION);
    const { requestId } = message;
    if (message.type === 'cancel') return service.cancel(prefix + requestId);
    void service
      .request(prefix + requestId, message.name, message.input)
      .then((reply) => send({ type: 'reply', requestId, reply }));
  });
}
