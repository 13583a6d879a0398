// The real service in a process of its own. It takes calls by message; `{ grant: PATH }` stands for a picked file.
import { createService } from '../../../electron/service/service.ts';

const [importWorkerFile] = process.argv.slice(2);
const service = createService({ dataFolder: process.env.DEBRIEF_DATA_FOLDER, importWorkerFile });
const granted = (_, value) => (value?.grant ? service.files.grant(value.grant) : value);

process.on('message', (text) => {
  const { id, name, input } = JSON.parse(text, granted);
  void service.request(String(id), name, input).then((reply) => process.send({ id, reply }));
});
