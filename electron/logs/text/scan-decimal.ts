const ZERO = 0x30;
const PLUS = 0x2b;
const MINUS = 0x2d;
const LOWER_E = 0x65;
const LOWER_CASE_BIT = 0x20;

/** The first nine digits are gathered in a 32-bit integer, which is faster than a double, and the rest in a tail. */
const ROOM_FOR_A_DIGIT = 1e8;
const MAX_EXACT_TAIL_DIGITS = 6;
const MAX_EXACT_POWER = 22;
const MAX_TAIL_DIGITS = 15;

/** Up to 10⁴⁴, each power of ten is exactly the sum of two doubles. */
const exactPowers = Array.from({ length: 2 * MAX_EXACT_POWER + 1 }, (_, power) => 10n ** BigInt(power));
const POWERS = Float64Array.from(exactPowers, Number);
const POWER_RESTS = Float64Array.from(exactPowers, (power) => Number(power - BigInt(Number(power))));

/**
 * Reads a plain number such as -12.5e3 at `start` into `values[slot]`, bit for bit as `Number` would, without making a
 * string. Gives the position after it, or -1 where no finite number starts there. `bytes` must end in a line ending.
 */
export function scanDecimal(bytes: Buffer, start: number, mark: number, values: Float64Array, slot: number): number {
  let at = start;
  let byte = bytes[at];
  const isNegative = byte === MINUS;
  if (isNegative || byte === PLUS) byte = bytes[++at];

  const first = at;
  let digits = 0;
  let tail = 0;
  let tailLength = 0;
  let markAt = -1;
  for (; ; byte = bytes[++at]) {
    const digit = byte - ZERO;
    if (digit >= 0 && digit <= 9) {
      if (digits < ROOM_FOR_A_DIGIT) digits = (digits * 10 + digit) | 0;
      else {
        tail = tail * 10 + digit;
        tailLength++;
      }
    } else if (byte === mark && markAt < 0) markAt = at;
    else break;
  }
  if (at - first === (markAt < 0 ? 0 : 1)) return -1;

  let power = markAt < 0 ? 0 : markAt + 1 - at;
  if ((byte | LOWER_CASE_BIT) === LOWER_E) {
    const sign = bytes[++at];
    if (sign === MINUS || sign === PLUS) at++;
    const exponentAt = at;
    let exponent = 0;
    for (; bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++) exponent = exponent * 10 + bytes[at] - ZERO;
    if (at === exponentAt) return -1;
    power += sign === MINUS ? -exponent : exponent;
  }

  let value: number;
  if (tailLength <= MAX_EXACT_TAIL_DIGITS && power >= -MAX_EXACT_POWER && power <= MAX_EXACT_POWER) {
    // Both operands are exact, so the result is rounded once (Clinger, 1990).
    const whole = digits * POWERS[tailLength] + tail;
    value = power < 0 ? whole / POWERS[-power] : whole * POWERS[power];
  } else {
    value = longQuotient(digits, tail, tailLength, -power);
    if (Number.isNaN(value)) value = Number(bytes.toString('latin1', first, at).replace(',', '.'));
    if (!Number.isFinite(value)) return -1;
  }
  values[slot] = isNegative ? -value : value;
  return at;
}

/**
 * (head · 10^tailLength + tail) / 10^power in twice a double's precision, for the 17 digits that Python and MATLAB
 * write. NaN where it is out of range, or too near the middle of two doubles to be sure of the rounding.
 */
function longQuotient(head: number, tail: number, tailLength: number, power: number): number {
  if (tailLength > MAX_TAIL_DIGITS || power < 0 || power >= POWERS.length) return NaN;
  const dividend = head * POWERS[tailLength];
  const dividendRest = productError(head, POWERS[tailLength], dividend) + tail;
  const divisor = POWERS[power];
  const quotient = dividend / divisor;
  const product = quotient * divisor;
  const remainder = dividend - product - productError(quotient, divisor, product);
  const correction = (remainder + dividendRest - quotient * POWER_RESTS[power]) / divisor;
  const doubt = quotient * 1e-22;
  const upper = quotient + (correction + doubt);
  return upper === quotient + (correction - doubt) ? upper : NaN;
}

/** What rounding took from `product` = a · b (Dekker, 1971). */
function productError(a: number, b: number, product: number): number {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function upperHalf(value: number): number {
  const spread = value * (2 ** 27 + 1);
  return spread - (spread - value);
}
