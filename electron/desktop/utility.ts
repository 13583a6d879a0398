import { runModelProcess } from '../service/model-process.ts';

runModelProcess({
  send: (message) => process.parentPort.postMessage(message),
  onMessage: (listener) => void process.parentPort.on('message', (event) => listener(event.data)),
});
