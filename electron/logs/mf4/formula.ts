type Formula = (x: number) => number;

/** Also bounds the depth of nesting. */
const MAX_FORMULA_CHARACTERS = 1000;
const TOKEN = /(?:0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)|[a-z_]\w*|\*\*|<<|>>|[<>=!]=|&&|\|\||\S/g;

/** JavaScript's own bit operators stop at 32 bits. */
const onWholeNumbers =
  (operate: (a: bigint, b: bigint) => bigint) =>
  (a: number, b: number): number =>
    Number.isInteger(a) && Number.isInteger(b) ? Number(operate(BigInt(a), BigInt(b))) : NaN;

const POWER = 10;
const OPERATORS = new Map<string, [precedence: number, operate: (a: number, b: number) => number]>([
  ['||', [1, (a, b) => Number(a !== 0 || b !== 0)]],
  ['&&', [2, (a, b) => Number(a !== 0 && b !== 0)]],
  ['|', [3, onWholeNumbers((a, b) => a | b)]],
  ['&', [4, onWholeNumbers((a, b) => a & b)]],
  ['==', [5, (a, b) => Number(a === b)]],
  ['!=', [5, (a, b) => Number(a !== b)]],
  ['<', [6, (a, b) => Number(a < b)]],
  ['>', [6, (a, b) => Number(a > b)]],
  ['<=', [6, (a, b) => Number(a <= b)]],
  ['>=', [6, (a, b) => Number(a >= b)]],
  ['<<', [7, (a, b) => a * 2 ** b]],
  ['>>', [7, (a, b) => Math.floor(a / 2 ** b)]],
  ['+', [8, (a, b) => a + b]],
  ['-', [8, (a, b) => a - b]],
  ['*', [9, (a, b) => a * b]],
  ['/', [9, (a, b) => a / b]],
  ['%', [9, (a, b) => a % b]],
  ['^', [POWER, Math.pow]],
  ['**', [POWER, Math.pow]],
]);

const MATH_NAMES = 'abs sqrt exp log log10 sin cos tan asin acos atan sinh cosh tanh floor ceil pow min max';
const FUNCTIONS = new Map<string, (...values: number[]) => number>([
  ...MATH_NAMES.split(' ').map((name) => [name, Math[name as 'max'].bind(Math)] as const),
  ['ln', Math.log],
  ['arcsin', Math.asin],
  ['arccos', Math.acos],
  ['arctan', Math.atan],
]);

/** Builds a function of the raw value X from closures; the text is never run. Undefined where it is not understood. */
export function parseFormula(text: string): Formula | undefined {
  if (text.length > MAX_FORMULA_CHARACTERS) return undefined;
  const tokens = text.toLowerCase().match(TOKEN) ?? ([] as string[]);
  let next = 0;

  function take(token: string): boolean {
    if (tokens[next] !== token) return false;
    next++;
    return true;
  }

  function expression(minPrecedence: number): Formula | undefined {
    let left = operand();
    for (;;) {
      const operator = OPERATORS.get(tokens[next]);
      if (!left || !operator || operator[0] < minPrecedence) return left;
      next++;
      const [precedence, operate] = operator;
      const first = left;
      const second = expression(precedence === POWER ? POWER : precedence + 1);
      left = second && ((x) => operate(first(x), second(x)));
    }
  }

  function operand(): Formula | undefined {
    if (take('x') || take('x1')) return (x) => x;
    if (take('pi')) return () => Math.PI;
    if (take('+')) return expression(POWER);
    if (take('-')) {
      const negated = expression(POWER);
      return negated && ((x) => -negated(x));
    }
    if (take('(')) {
      const inner = expression(0);
      return take(')') ? inner : undefined;
    }
    const token = tokens[next++] ?? '';
    const value = Number(token);
    return /^\.?\d/.test(token) ? () => value : call(token);
  }

  function call(name: string): Formula | undefined {
    const apply = FUNCTIONS.get(name);
    if (!apply || !take('(')) return undefined;
    const first = expression(0);
    if (apply.length === 1) return first && take(')') ? (x) => apply(first(x)) : undefined;
    const second = take(',') ? expression(0) : undefined;
    return first && second && take(')') ? (x) => apply(first(x), second(x)) : undefined;
  }

  const formula = expression(0);
  return next === tokens.length ? formula : undefined;
}
