import { InvalidArgumentError } from 'commander';

/** A parser for an option that takes a number within limits. Anything else is bad usage. */
export function numberArgument({ min = -Infinity, max = Infinity } = {}): (text: string) => number {
  return (text) => {
    const plain = text.normalize('NFKC').trim().replace('\u2212', '-');
    const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
    if (!Number.isFinite(value)) throw new InvalidArgumentError('It must be a number, with a point for decimals.');
    if (value < min) throw new InvalidArgumentError(`It must be at least ${min}.`);
    if (value > max) throw new InvalidArgumentError(`It must be at most ${max}.`);
    return value;
  };
}

/** Makes a parser's option repeatable. */
export function repeatable<Value>(parse: (text: string) => Value): (text: string, earlier?: Value[]) => Value[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}
