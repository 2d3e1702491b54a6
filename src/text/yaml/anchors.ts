import { Growth, heightOf } from "../../cty/growth.ts";
import type { Value } from "../../cty/value.ts";
import { LimitError, mistakeAt, UnknownResult } from "../../errors/errors.ts";
import { figure, MAX_DEPTH, MAX_GROWTH, tooDeep } from "../../errors/limits.ts";
import type { Words } from "../../errors/problem.ts";
import { isSlipFor } from "../../errors/suggest.ts";
import type { Place, Text } from "../../errors/text.ts";
import { cannotStartWith } from "./syntax-errors.ts";

/** All that one text has to do with the anchors of the others. */
export interface AnchorUse {
  readonly defined: Map<string, Value>;
  /** The anchors of earlier texts, each with the place of its first alias. */
  readonly borrowed: Map<string, { readonly value: Value; readonly place: Place }>;
  /** What its aliases expand to. */
  weight: number;
}

/**
 * The anchors of all the texts so far. An alias shares its anchor's value, so a few lines can stand for billions of
 * values. Each alias is therefore weighed when it is read, long before anything is written out.
 */
export class Anchors {
  /** An anchor is "open" while its own value is being read. An alias to it would then be circular. */
  private readonly values = new Map<string, Value | "open">();
  private readonly growth: Growth;
  private afterUnknown = false;
  private weight = 0;
  private use: AnchorUse | undefined;

  constructor(valuesRead: () => number) {
    this.growth = new Growth("expanding the aliases", valuesRead);
  }

  define(name: string, read: () => Value): Value {
    this.values.set(name, "open");
    const value = read();
    // An anchor of the same name further inside is the more recent one.
    if (this.values.get(name) === "open") {
      this.values.set(name, value);
      this.use?.defined.set(name, value);
    }
    return value;
  }

  /** Call this before a text is read. What it gives is filled in by the reading. */
  record(): AnchorUse {
    this.use = { defined: new Map(), borrowed: new Map(), weight: 0 };
    return this.use;
  }

  /** Does again what a text did in an earlier call, unless its aliases would now mean something else, or near the limit. */
  repeat({ defined, borrowed, weight }: AnchorUse): boolean {
    if (this.weight + weight > MAX_GROWTH) return false;
    for (const [name, { value }] of borrowed) if (this.values.get(name) !== value) return false;
    for (const [name, value] of defined) this.values.set(name, value);
    this.spend(weight);
    return true;
  }

  /** Call this for an unknown text. It may define or redefine any anchor, so those that came before no longer count. */
  forget(): void {
    this.values.clear();
    this.afterUnknown = true;
  }

  resolve(name: string, text: Text, offset: number, depth: number): Value {
    const value = this.values.get(name);
    if (!value && this.afterUnknown) throw new UnknownResult();
    if (!value) throw mistakeAt({ text, offset }, this.describeMissing(name));
    try {
      if (value === "open") {
        throw new LimitError(
          `a circular alias would expand past the limit of ${figure(MAX_GROWTH)} values; move it out of its own anchor`,
        );
      }
      if (depth + heightOf(value) > MAX_DEPTH) throw tooDeep("what this alias expands to");
      const weight = this.growth.weigh(value);
      this.spend(weight);
      const { use } = this;
      if (use) use.weight += weight;
      if (use && !use.defined.has(name) && !use.borrowed.has(name))
        use.borrowed.set(name, { value, place: { text, offset } });
    } catch (error) {
      throw error instanceof LimitError ? error.with({ place: { text, offset } }) : error;
    }
    return value;
  }

  private spend(weight: number): void {
    this.weight += weight;
    this.growth.spend(weight);
  }

  /** The alias is not shown, since it may be a password that starts with `*`. An anchor with nearly its name is. */
  private describeMissing(alias: string): Words {
    const says = "an alias (*name) has no anchor (&name) before it";
    const near = [...this.values.keys()].find((anchor) => isSlipFor(alias, anchor));
    if (near !== undefined) return { says: `${says}; did you mean *${near}` };
    // `*.example.com` was never meant as an alias.
    if (!/^[\p{L}\d_]/u.test(alias)) return cannotStartWith("*");
    return { says, advice: "define one, or quote a string that starts with *" };
  }
}
