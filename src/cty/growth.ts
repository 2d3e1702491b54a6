import { LimitError } from "../errors/errors.ts";
import { figure, GROWTH_PER_INPUT_VALUE, MAX_DEPTH, MAX_GROWTH, tooDeep } from "../errors/limits.ts";
import { withoutTag } from "./nodes.ts";
import type { Type } from "./type.ts";
import { isContainer, isMapping, membersOf, stepsOf, type Value } from "./value.ts";

/** Text counts as one value for every 64 characters, so that long strings cannot multiply for free. */
export function textWeight(text: string): number {
  return text.length >> 6;
}

/** Stops a function from blowing a small input up into a result that exhausts memory. */
export class Growth {
  private spent = 0;
  private allowed: number | undefined;
  private readonly weights = new Map<Value | Type, number>();

  /** `inputWeight` is asked only once the flat allowance is used up, so ordinary calls never weigh their input. */
  constructor(
    private readonly cause: string,
    private readonly inputWeight: (growth: Growth) => number,
  ) {}

  spend(weight: number): void {
    this.spent += weight;
    if (this.spent <= MAX_GROWTH) return;
    this.allowed ??= MAX_GROWTH + GROWTH_PER_INPUT_VALUE * this.inputWeight(this);
    if (this.spent > this.allowed) {
      throw new LimitError(
        `${this.cause} would add more than the limit of ${figure(MAX_GROWTH)} values ` +
          `(plus ${GROWTH_PER_INPUT_VALUE} for each value of the input); repeat less, or split the work across several calls`,
      );
    }
  }

  /** Refuses now what is sure to be spent later, before the memory for it is taken. It counts nothing. */
  foresee(weight: number): void {
    this.spend(weight);
    this.spent -= weight;
  }

  /** The size of a value or type once written out, where a part that is shared counts each time it occurs. */
  weigh(thing: Value | Type): number {
    if (thing.kind === "verbatim" && thing.content) return this.weigh(thing.content);
    if ("value" in thing) return typeof thing.value === "string" ? 1 + textWeight(thing.value) : 1;
    if (thing.kind === "null" || thing.kind === "unknown") return this.weigh(thing.type);
    const known = this.weights.get(thing);
    if (known !== undefined) return known;
    let weight = 1;
    if ("element" in thing) weight += this.weigh(thing.element);
    if ("items" in thing) for (const item of thing.items) weight += this.weigh(item);
    if ("elements" in thing) for (const element of thing.elements) weight += this.weigh(element);
    const named = "entries" in thing ? thing.entries : "attributes" in thing ? thing.attributes : undefined;
    named?.forEach((member, key) => {
      weight += textWeight(key) + this.weigh(member);
    });
    if (weight > 16) this.weights.set(thing, weight);
    return weight;
  }

  /** The size of a value as it was read, where a part that aliases share counts once. */
  weighOnce(value: Value, seen = new Set<object>()): number {
    const content = withoutTag(value);
    if (!isContainer(content)) return this.weigh(content);
    // An alias is a copy of its anchor's node, with the very same members.
    const members = isMapping(content) ? content.entries : content.items;
    if (seen.has(members)) return 1;
    seen.add(members);
    let weight = 1;
    for (const [step, member] of stepsOf(content)) weight += textWeight(String(step)) + this.weighOnce(member, seen);
    return weight;
  }
}

const heights = new WeakMap<Value, number>();

/** Refuses to put `value` under `depth` containers if that would pass the limit on nesting. */
export function checkDepth(value: Value, depth: number): void {
  if (depth + heightOf(value) > MAX_DEPTH) throw tooDeep("the result");
}

/** How many containers lie inside each other in a value. */
export function heightOf(node: Value): number {
  const value = withoutTag(node);
  if (!isContainer(value)) return 0;
  let height = heights.get(value);
  if (height !== undefined) return height;
  height = 1;
  for (const member of membersOf(value)) height = Math.max(height, 1 + heightOf(member));
  heights.set(value, height);
  return height;
}
