import { LimitError } from "./errors.ts";

export const MAX_BYTES = 256 * 1024 * 1024;
export const MAX_DEPTH = 500;
export const MAX_VALUES = 5_000_000;
export const MAX_DIGITS = 4096;
export const MAX_GROWTH = 2_000_000;
export const GROWTH_PER_INPUT_VALUE = 10;
/** What references count against the limit on growth for each place that they must keep track of on its own. */
export const VALUES_PER_PLACE = 8;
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
