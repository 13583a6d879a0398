import type { Bridge } from '../../electron/contract/bridge.ts';
import type { Failure, Reply, ServiceEvent } from '../../electron/contract/messages.ts';
import type { PageMessage, ServerMessage } from '../../electron/contract/socket.ts';

const disconnected: Failure = {
  kind: 'fault',
  wording: {
    en: 'The connection to "debrief serve" was lost, so nothing more can be saved. Start it again and open the address that it prints.',
    ja: '「debrief serve」との接続が切れたため、これ以上保存できません。もう一度起動し、表示されたアドレスを開いてください。',
  },
};

/**
 * Carries every request over one WebSocket: they arrive in the order they were made, and long jobs do not use up
 * the browser's six HTTP connections. After a loss, the next request connects again.
 */
export function createServiceSocket(emit: (event: ServiceEvent) => void): Pick<Bridge, 'request' | 'cancel'> {
  const awaited = new Map<string, (reply: Reply) => void>();
  const unsent: string[] = [];
  let socket: WebSocket | undefined;

  function receive(message: ServerMessage): void {
    if (message.type !== 'reply') return emit(message);
    awaited.get(message.requestId)?.(message.reply);
    awaited.delete(message.requestId);
  }

  function connect(): WebSocket {
    const opening = new WebSocket(new URL('socket', location.href.replace(/^http/, 'ws')));
    let opened = false;
    opening.onopen = () => {
      opened = true;
      for (const text of unsent.splice(0)) opening.send(text);
    };
    opening.onmessage = (event: MessageEvent<string>) => receive(JSON.parse(event.data) as ServerMessage);
    opening.onclose = () => {
      socket = undefined;
      unsent.length = 0;
      for (const settle of awaited.values()) settle({ ok: false, failure: disconnected });
      awaited.clear();
      if (opened) emit({ type: 'notice', wording: disconnected.wording });
    };
    return opening;
  }

  function send(message: PageMessage): void {
    socket ??= connect();
    if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify(message));
    else unsent.push(JSON.stringify(message));
  }

  return {
    request: (requestId, name, input) =>
      new Promise((resolve) => {
        awaited.set(requestId, resolve);
        send({ type: 'request', requestId, name, input });
      }),
    cancel: (requestId) => send({ type: 'cancel', requestId }),
  };
}
