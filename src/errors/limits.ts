import { LimitError } from "./errors.ts";

export const MAX_BYTES = 256 * 1024 * 1024;
export const MAX_DEPTH = 500;
export const MAX_VALUES = 5_000_000;
export const MAX_DIGITS = 4096;
export const MAX_GROWTH = 2_000_000;
export const GROWTH_PER_INPUT_VALUE = 10;
/** What references count against the limit on growth for each place that they must keep track of on its own. */
export const VALUES_PER_PLACE = 8;
/** What a value counts against that limit where it is copied into a merge, from a parent and from a variable. */
export const VALUES_PER_INHERITED = 2;
export const VALUES_PER_VARIABLE = 3;
export const MAX_MATCH_STEPS = 50_000_000;
export const MATCH_STEPS_PER_KEY = 100;
export const MAX_SCRIPT_STEPS = 500_000_000;
export const MAX_SCRIPT_BYTES = 256 * 1024 * 1024;
export const MAX_CHECK_STEPS = 10_000_000;
export const CHECK_STEPS_PER_VALUE = 100;
export const MAX_PATTERN_STEPS = 50_000_000;
export const PATTERN_STEPS_PER_CHARACTER = 2_000;

/** A figure with thousands separators. `toLocaleString` would load locale data. */
export function figure(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function tooDeep(what: string): LimitError {
  return new LimitError(`${what} is nested deeper than the limit of ${MAX_DEPTH} levels; flatten it`);
}

export function tooLarge(what: string): LimitError {
  return new LimitError(
    `${what} is larger than the limit of ${MAX_BYTES / 2 ** 20} MiB; split it across several calls`,
  );
}

/** Counts the values read for one call. A value costs far more memory than its bytes on the wire. */
export class Tally {
  count = 0;

  add(values: number): void {
    this.count += values;
    if (this.count > MAX_VALUES) {
      throw new LimitError(
        `the input holds more than the limit of ${figure(MAX_VALUES)} values; split it across several calls`,
      );
    }
  }
}

/**
 * Refuses texts of YAML or JSON that have too many values together, before the memory for any is taken. `count` must
 * give no more than a text has. It is called only if the length and the punctuation leave a doubt.
 */
export function refuseTooManyValuesIn(texts: readonly string[], count: (text: string) => number): void {
  if (texts.reduce((sum, { length }) => sum + length, 0) <= MAX_VALUES) return;
  // A mark brings three values at most, as the colon in `[a: 1]` does: a map, a key and its value.
  if (texts.reduce((sum, text) => sum + 3 * marksIn(text) + 1, 0) <= MAX_VALUES) return;
  const tally = new Tally();
  for (const text of texts) tally.add(count(text));
}

function marksIn(text: string): number {
  let marks = 0;
  for (const mark of "-?:,[{") {
    for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) marks++;
  }
  return marks;
}
