import { LimitError } from "../errors/errors.ts";
import { figure, MAX_DIGITS } from "../errors/limits.ts";

/** A number in the form that it came in: a double, a 64-bit integer beyond 2^53, or decimal text. */
export type Numeric = number | bigint | string;

/** `0.digits` times ten to the `point`, with no zero at either end of `digits`. Zero has no digits. */
interface Decimal {
  readonly negative: boolean;
  readonly digits: string;
  readonly point: number;
}

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
const BINARY_EXPONENT = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))[pP]([+-]?\d+)$/;
const INFINITY = /^[+-]?[Ii]nf$/;

const SHORT_INTEGER = /^(?:0|-?[1-9]\d{0,14})$/;

/** Most numbers that are read from a text are short integers, which a double holds exactly and is quicker with. */
function simplest(value: Numeric): Numeric {
  return typeof value === "string" && SHORT_INTEGER.test(value) ? Number(value) : value;
}

export function isDecimalText(text: string): boolean {
  return DECIMAL.test(text);
}

/** Whether this is decimal text that would pass the limit on digits if it were written out. */
export function hasHugeExponent(text: string): boolean {
  return text.length > 5 && Math.abs(Number(DECIMAL.exec(text)?.[4] ?? 0)) > MAX_DIGITS;
}

/** Reads text as Terraform's conversion from string does. Gives `undefined` if it is no number. */
export function parseNumber(text: string): Numeric | undefined {
  if (SHORT_INTEGER.test(text)) return text;
  const decimal = DECIMAL.exec(text);
  if (decimal) {
    checkExponent(Number(decimal[4] ?? 0));
    return text;
  }
  if (INFINITY.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  const [, mantissa, power] = BINARY_EXPONENT.exec(text) ?? [];
  if (mantissa === undefined) return undefined;
  checkExponent(Math.max(Math.abs(Number(power)), mantissa.length));
  return plainText(timesPowerOfTwo(splitText(mantissa), Number(power)));
}

function checkExponent(exponent: number): void {
  if (Math.abs(exponent) > MAX_DIGITS) {
    throw new LimitError(
      `a number expands to more than the limit of ${figure(MAX_DIGITS)} digits; use a smaller exponent`,
    );
  }
}

function splitText(text: string): Decimal {
  const [, sign, whole = "", fraction = "", exponent = "0"] = DECIMAL.exec(text) ?? [];
  const all = whole + fraction;
  let start = 0;
  let end = all.length;
  while (start < end && all[start] === "0") start++;
  while (start < end && all[end - 1] === "0") end--;
  if (start === end) return { negative: false, digits: "", point: 0 };
  return { negative: sign === "-", digits: all.slice(start, end), point: whole.length - start + Number(exponent) };
}

function timesPowerOfTwo({ negative, digits, point }: Decimal, power: number): Decimal {
  const factor = power < 0 ? 5n ** BigInt(-power) : 2n ** BigInt(power);
  return splitText(`${negative ? "-" : ""}${BigInt(digits) * factor}e${point - digits.length + Math.min(power, 0)}`);
}

/**
 * The wire does not say whether a double is an exact decimal such as 2^-30, which the host prints in
 * full, or the rounded outcome of a function such as `pow`, which it prints short. Rounded outcomes
 * fill the mantissa and have long expansions, which tells the two apart.
 */
function splitDouble(value: number): Decimal {
  let mantissa = value;
  let power = 0;
  for (; !Number.isInteger(mantissa); power--) mantissa *= 2;
  const exact = timesPowerOfTwo(splitText(String(BigInt(mantissa))), power);
  const meantExactly = power === 0 || Math.abs(mantissa) < 2 ** 32 || exact.digits.length <= 30;
  return meantExactly ? exact : splitText(String(value));
}

function split(value: Numeric): Decimal {
  if (typeof value !== "number" || Number.isSafeInteger(value)) return splitText(String(value));
  return Number.isFinite(value) ? splitDouble(value) : { negative: value < 0, digits: "1", point: Infinity };
}

const ZEROS = "0".repeat(MAX_DIGITS);

/** A slice shares its memory, so many numbers such as `1e4000` take little until their texts are written out. */
function zeros(count: number): string {
  return count <= ZEROS.length ? ZEROS.slice(0, count) : "0".repeat(count);
}

function plainText({ negative, digits, point }: Decimal): string {
  if (digits === "") return "0";
  if (point === Infinity) return negative ? "-Inf" : "+Inf";
  const sign = negative ? "-" : "";
  if (point <= 0) return `${sign}0.${zeros(-point)}${digits}`;
  if (point >= digits.length) return sign + digits + zeros(point - digits.length);
  return `${sign}${digits.slice(0, point)}.${digits.slice(point)}`;
}

/** The number as Terraform's `tostring` writes it: every digit and no exponent. */
export function numberText(value: Numeric): string {
  return Number.isSafeInteger(simplest(value)) ? String(value) : plainText(split(value));
}

/** Whether the host, which gives a returned double 53 bits, would print fewer digits than it has. */
export function losesDigitsAsDouble(value: number): boolean {
  return Number.isFinite(value) && splitDouble(value).digits !== splitText(String(value)).digits;
}

/** Equal for equal numbers in any form. It never expands an exponent. */
export function numberKey(value: Numeric): string {
  if (Number.isSafeInteger(simplest(value))) return String(value);
  const decimal = split(value);
  if (Math.abs(decimal.point) <= 20) return plainText(decimal);
  // An exponent too long for a double cannot be normalised, so its spelling has to stand for it.
  if (typeof value === "string" && !Number.isSafeInteger(decimal.point)) return value;
  return `${decimal.negative ? "-" : ""}.${decimal.digits}e${decimal.point}`;
}

export function compareNumbers(first: Numeric, second: Numeric): number {
  const a = simplest(first);
  const b = simplest(second);
  if (typeof a !== "string" && typeof b !== "string") return a < b ? -1 : a > b ? 1 : 0;
  const [x, y] = [split(a), split(b)];
  const sign = ({ negative, digits }: Decimal): number => (digits === "" ? 0 : negative ? -1 : 1);
  if (sign(x) !== sign(y)) return Math.sign(sign(x) - sign(y));
  if (x.point !== y.point) return x.point < y.point ? -sign(x) : sign(x);
  return x.digits === y.digits ? 0 : x.digits < y.digits ? -sign(x) : sign(x);
}

/** Whether dividing gives a whole number, exactly. The divisor must not be zero. */
export function isMultipleOf(value: Numeric, divisor: Numeric): boolean {
  if (Number.isSafeInteger(simplest(value)) && Number.isSafeInteger(simplest(divisor)))
    return Number(value) % Number(divisor) === 0;
  const [a, b] = [split(value), split(divisor)];
  if (a.digits === "") return true;
  const shift = a.point - a.digits.length - (b.point - b.digits.length);
  // Digits never end in a zero, so a value with more places than the divisor leaves a rest.
  if (!Number.isFinite(shift) || shift < 0) return false;
  return b.digits === "1" || (BigInt(a.digits) * 10n ** BigInt(shift)) % BigInt(b.digits) === 0n;
}
