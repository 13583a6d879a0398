import { InputError } from '../../contract/input-error.ts';
import type { Encoding } from '../../contract/read-options.ts';
import type { Wording } from '../../contract/wording.ts';
import { CODE_PAGES, isCodePage } from './code-pages.ts';
import type { Reading } from './judge-code-page.ts';
import { shortened } from './shortened.ts';

const WORDS_TO_SHOW = 4;
const SAMPLE_LENGTH = 24;

const nameOf = (encoding: Encoding): Wording =>
  isCodePage(encoding) ? CODE_PAGES[encoding].name : { en: 'Unicode', ja: 'ユニコード' };

/** Words that tell the readings apart, where only some do. */
function samplesOf(readings: Reading[]): string[] {
  const [first, second = first] = readings;
  const places = first.words.map((_, place) => place);
  const telling = places.filter((place) => first.words[place] !== second.words[place]);
  const shown = (telling.length > 0 ? telling : places).slice(0, WORDS_TO_SHOW);
  return readings.map(({ words }) =>
    shortened(shown.map((place) => words[place].replace(/\p{Cc}/gu, '\ufffd')).join(' '), SAMPLE_LENGTH),
  );
}

/** Each choice shows the file's own words, so that whoever wrote them can tell without knowing of encodings. */
export function askEncoding(file: string, readings: Reading[]): InputError {
  const samples = samplesOf(readings);
  return new InputError(
    {
      en: `${file} does not say how its text is encoded, and it can be read in several ways. Choose the encoding that reads rightly, or save the file as UTF-8.`,
      ja: `${file} には文字コードの指定がなく、複数の読み方ができます。正しく読めるものを選ぶか、UTF-8 で保存し直してください。`,
    },
    {
      option: 'encoding',
      choices: readings.map(({ encoding }, place) => {
        const { en, ja } = nameOf(encoding);
        return { value: encoding, label: { en: `${en}: ${samples[place]}`, ja: `${ja}: ${samples[place]}` } };
      }),
    },
  );
}

/** For a file whose format leaves little text to doubt, and whose reading should not stop for it. */
export function guessedEncoding(file: string, readings: Reading[]): Wording {
  const [{ encoding }] = readings;
  const [sample] = samplesOf(readings);
  return {
    en: `${file}: the encoding is not certain. It was read as ${encoding}, which gives "${sample}". If that is garbled, have the file written as UTF-8.`,
    ja: `${file}: 文字コードを特定できないため ${encoding} として読みました（「${sample}」）。文字化けしている場合は、UTF-8 で書き出し直してください。`,
  };
}

/** Asks only where the doubt touches text that is kept, so that stray bytes among a log's numbers raise no question. */
export function checkEncoding(file: string, readings: Reading[] | undefined, kept: string[]): void {
  if (readings && kept.some((text) => /[\u0080-\uffff]/.test(text))) throw askEncoding(file, readings);
}
