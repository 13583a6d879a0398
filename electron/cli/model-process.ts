import { runModelProcess } from '../service/model-process.ts';

// Ctrl+C reaches every process of the terminal; the server ends this one when it has closed the project.
process.on('SIGINT', () => undefined);
process.on('disconnect', () => process.exit());

runModelProcess({
  send: (message) => void process.send?.(message),
  onMessage: (listener) => void process.on('message', listener),
});
