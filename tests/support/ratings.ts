import { scratchFile } from './scratch.ts';
import { startService } from './service.ts';

/** The real service, with short ways to do what the Ratings screen does. */
export async function startRatings(options?) {
  const service = startService(options);
  const sheet = () => service.call('ratings.sheet', {});
  const { projectId } = await sheet();
  const call = (name, input = {}) => service.call(name, { projectId, ...input });
  const pick = (name, content) => service.files.grant(scratchFile(name, content));
  const add = (code, name = '') => call('subjects.add', { code, name });

  /** `answers` are given to the questionnaire in use. */
  async function rate(subjectId, trial, { answers, ...change }, typedAt?) {
    if (answers) change.answers = { questionnaireId: (await sheet()).questionnaireId, values: answers };
    return call('ratings.enter', { entry: { of: 'trial', subjectId, trial, change }, typedAt });
  }
  const importCsv = (content, replace = []) => call('ratings.import', { file: pick('ratings.csv', content), replace });
  return { service, sheet, call, pick, add, rate, importCsv };
}

export const words = (text) => ({ en: text, ja: text });

export const EVERY_TYPE = {
  name: words('Ride'),
  questions: [
    {
      id: 'feel',
      type: 'choice',
      text: words('Feel'),
      choices: ['soft', 'hard'].map((id) => ({ id, label: words(id) })),
    },
    { id: 'trust', type: 'scale', text: words('Trust') },
    { id: 'gap', type: 'number', text: words('Felt gap'), unit: 'm' },
    { id: 'why', type: 'text', text: words('Why') },
  ],
};
