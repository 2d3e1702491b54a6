import { Growth, textWeight } from "../../cty/growth.ts";
import { isMapping, isSequence, stepsOf, type Value } from "../../cty/value.ts";
import { LimitError, lineAndColumn, Undecided } from "../../errors/errors.ts";
import { figure, MAX_DEPTH, MAX_GROWTH, tooDeep } from "../../errors/limits.ts";
import { mistakeIn, type Text } from "../format.ts";

interface Measure {
  readonly height: number;
  readonly weight: number;
}

/** The anchors of all strings so far. An alias shares its anchor's value, so it is weighed before it is written. */
export class Anchors {
  private readonly values = new Map<string, Value | "open">();
  private readonly measures = new Map<Value, Measure>();
  private readonly growth: Growth;
  private afterUnknown = false;

  /** `contentOf` looks through a literal that stands in for a tagged node. */
  constructor(
    valuesRead: () => number,
    private readonly contentOf: (value: Value) => Value,
  ) {
    this.growth = new Growth("expanding the aliases", valuesRead);
  }

  define(name: string, read: () => Value): Value {
    this.values.set(name, "open");
    const value = read();
    // An anchor of the same name further inside is the more recent one.
    if (this.values.get(name) === "open") this.values.set(name, value);
    return value;
  }

  /** An unknown string may define any anchor, or redefine it. */
  forget(): void {
    this.values.clear();
    this.afterUnknown = true;
  }

  resolve(name: string, text: Text, offset: number, depth: number): Value {
    const value = this.values.get(name);
    if (!value && this.afterUnknown) throw new Undecided();
    if (!value)
      throw mistakeIn(
        text,
        offset,
        "an alias has no anchor before it; define one, or quote a string that starts with *",
      );
    try {
      if (value === "open") {
        throw new LimitError(
          `a circular alias would expand past the limit of ${figure(MAX_GROWTH)} values; move it out of its own anchor`,
        );
      }
      const { height, weight } = this.measure(value);
      if (depth + height > MAX_DEPTH) throw tooDeep("what this alias expands to");
      this.growth.spend(weight);
    } catch (error) {
      if (error instanceof LimitError)
        error.message = `${text.name}, ${lineAndColumn(text.content, offset)}: ${error.message}`;
      throw error;
    }
    return value;
  }

  private measure(node: Value): Measure {
    const value = this.contentOf(node);
    if (!isMapping(value) && !isSequence(value)) return { height: 0, weight: this.growth.weigh(value) };
    const known = this.measures.get(value);
    if (known) return known;
    const measure = { height: 1, weight: 1 };
    for (const [step, member] of stepsOf(value)) {
      const { height, weight } = this.measure(member);
      measure.height = Math.max(measure.height, height + 1);
      measure.weight += weight + textWeight(String(step));
    }
    this.measures.set(value, measure);
    return measure;
  }
}
