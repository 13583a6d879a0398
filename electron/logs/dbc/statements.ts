export interface Token {
  text: string;
  quoted: boolean;
}

export interface Statement {
  /** Where it starts, from 1. */
  line: number;
  /** Empty for text that starts with no DBC keyword, and `COMMENTED_MESSAGE` for a `BO_` line in a comment. */
  keyword: string;
  tokens: Token[];
}

export const COMMENTED_MESSAGE = '//BO_';

const KEYWORDS = new Set(
  `VERSION NS_ NS_DESC_ BS_ BU_ BO_ SG_ CM_ VAL_ VAL_TABLE_ BA_ BA_DEF_ BA_DEF_DEF_ BA_REL_ BA_DEF_REL_ BA_DEF_DEF_REL_
   BA_DEF_SGTYPE_ BA_SGTYPE_ BO_TX_BU_ BU_SG_REL_ BU_EV_REL_ BU_BO_REL_ CAT_ CAT_DEF_ FILTER EV_ EV_DATA_ ENVVAR_DATA_
   SGTYPE_ SGTYPE_VAL_ SIG_TYPE_REF_ SIG_GROUP_ SIG_VALTYPE_ SIGTYPE_VALTYPE_ SG_MUL_VAL_`.split(/\s+/),
);

/** These end with their line. The others run on to a semicolon or, as that is often forgotten, to the next keyword. */
const ONE_LINE_KEYWORDS = new Set(['', 'VERSION', 'BS_', 'BO_', 'SG_']);

/** After one of these, `BO_` or `SG_` names the kind of object meant, even on a line of its own. */
const TAKES_OBJECT = new Set(['CM_', 'BA_DEF_']);

const MESSAGE_IN_COMMENT = /^[\t /*]{0,80}BO_[ \t]{1,80}(\S{1,20})[ \t]{1,80}([^\s:]{1,200})[ \t]{0,80}:/gm;
const MISSPELLED_MESSAGE = /^bo_\d*$/i;

const TOKEN = /\n|\/\/[^\n]*|\/\*|[:|@(),[\];"]|[^\s:|@(),[\];"]+/g;
const ENDS_STATEMENT = /[ \t]{0,80};[ \t]{0,80}(?:\n|$)/y;
const STARTS_STATEMENT = /\n[ \t]{0,80}(?:BO_|SG_|CM_|BA_|BA_DEF_|BA_DEF_DEF_|VAL_|SIG_VALTYPE_|SG_MUL_VAL_)[ \t]/y;

function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

/** The next quote that is not escaped. A backslash before `";` ends a Windows path, and escapes nothing. */
function nextQuote(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at > 0 && text[at - 1] === '\\' && !matchesAt(ENDS_STATEMENT, text, at + 1)) at = text.indexOf('"', at + 1);
  return at < 0 ? text.length : at;
}

/** Where a string ends. One whose closing quote was forgotten ends before the next statement, so as not to hide it. */
function stringEnd(text: string, from: number, quote: number): number {
  if (matchesAt(ENDS_STATEMENT, text, quote + 1)) return quote;
  for (let at = from; at < quote; at++) {
    if (text[at] === '\n' && matchesAt(STARTS_STATEMENT, text, at)) return at;
  }
  return quote;
}

/** Whether `word` starts a statement although the one before it, which needs no semicolon, is on the same line. */
function breaksIn(word: string, { keyword, tokens }: Statement): boolean {
  // The first words are an id and a name, which may be spelled like a keyword.
  if (keyword === 'BO_' || keyword === 'SG_') return tokens.length > 2 && word.endsWith('_') && KEYWORDS.has(word);
  return word === 'BO_' && (keyword === 'BU_' || keyword === 'BS_' || keyword === 'VERSION');
}

/** The last message that a comment holds, with its id and name as tokens. */
function commentedMessage(comment: string, line: number): Statement | undefined {
  const words = [...comment.matchAll(MESSAGE_IN_COMMENT)].at(-1)?.slice(1);
  return words && { line, keyword: COMMENTED_MESSAGE, tokens: words.map((text) => ({ text, quoted: false })) };
}

/** Cuts a DBC into statements in one pass, so that a fault in one cannot spoil the next. */
export function* statements(content: string): Generator<Statement> {
  const text = content.replace(/\r\n?/g, '\n');
  const pattern = new RegExp(TOKEN);
  let current: Statement | undefined;
  let line = 1;
  let atLineStart = true;
  /** Kept, so that many strings left open do not each search the rest of the file. */
  let quote = -1;
  const lastCommentEnd = text.lastIndexOf('*/');

  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const word = match[0];
    const opensComment = word === '/*' && pattern.lastIndex <= lastCommentEnd;
    if (opensComment || word.startsWith('//')) {
      if (opensComment) pattern.lastIndex = text.indexOf('*/', pattern.lastIndex) + 2;
      const comment = text.slice(match.index, pattern.lastIndex);
      const message = atLineStart ? commentedMessage(comment, line) : undefined;
      if (message) yield message;
      line += comment.split('\n').length - 1;
      continue;
    }
    if (word === '\n' || word === ';') {
      if (current && (word === ';' || ONE_LINE_KEYWORDS.has(current.keyword))) {
        yield current;
        current = undefined;
      }
      if (word === '\n') line++;
      atLineStart = true;
      continue;
    }

    const namesObject = current?.line === line - 1 && current.tokens.length === 0 && TAKES_OBJECT.has(current.keyword);
    const isKeyword = atLineStart
      ? KEYWORDS.has(word) && !(namesObject && (word === 'BO_' || word === 'SG_'))
      : current !== undefined && breaksIn(word, current);
    // A statement that lacks its semicolon must not swallow a misspelled message.
    if (current && (isKeyword || (atLineStart && !namesObject && MISSPELLED_MESSAGE.test(word)))) {
      yield current;
      current = undefined;
    }
    atLineStart = false;
    if (isKeyword) {
      current = { line, keyword: word, tokens: [] };
      continue;
    }

    current ??= { line, keyword: '', tokens: [] };
    if (word === '"') {
      if (quote < pattern.lastIndex) quote = nextQuote(text, pattern.lastIndex);
      const end = stringEnd(text, pattern.lastIndex, quote);
      const inside = text.slice(pattern.lastIndex, end);
      current.tokens.push({ text: inside.replaceAll('\\"', '"'), quoted: true });
      line += inside.split('\n').length - 1;
      pattern.lastIndex = end === quote ? end + 1 : end;
    } else {
      current.tokens.push({ text: word, quoted: false });
    }
  }
  if (current) yield current;
}
