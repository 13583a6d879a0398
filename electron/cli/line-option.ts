import { InvalidArgumentError, Option } from 'commander';
import { judgmentLineSchema, type JudgmentLine } from '../contract/judgment.ts';
import { numberArgument } from './arguments.ts';

function parseLine(text: string): JudgmentLine {
  const [a, b, c, ...rest] = text.split(',').map(numberArgument());
  const line = judgmentLineSchema.safeParse({ a, b, c });
  if (line.success && rest.length === 0) return line.data;
  throw new InvalidArgumentError('Give a from 0 to 1, b above -30, and c, as in 0.2,-22.66,74.71.');
}

export const lineOption = (): Option =>
  new Option('--line <a,b,c>', 'a fitted judgment line, in place of the published one').argParser(parseLine);

/** The fields of the braking settings that the flag stands for. */
export const lineSettings = (line: JudgmentLine | undefined): { line?: JudgmentLine; lineName?: string } =>
  line ? { line, lineName: '--line' } : {};
