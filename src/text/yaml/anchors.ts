import { Growth, heightOf } from "../../cty/growth.ts";
import type { Value } from "../../cty/value.ts";
import { LimitError, mistakeAt, UnknownResult } from "../../errors/errors.ts";
import { figure, MAX_DEPTH, MAX_GROWTH, tooDeep } from "../../errors/limits.ts";
import type { Words } from "../../errors/problem.ts";
import { isSlipFor } from "../../errors/suggest.ts";
import type { Text } from "../../errors/text.ts";
import { cannotStartWith } from "./syntax-errors.ts";

/**
 * The anchors of all the texts so far. An alias shares its anchor's value, so a few lines can stand for billions of
 * values. Each alias is therefore weighed when it is read, long before anything is written out.
 */
export class Anchors {
  /** An anchor is "open" while its own value is being read. An alias to it would then be circular. */
  private readonly values = new Map<string, Value | "open">();
  private readonly growth: Growth;
  private afterUnknown = false;

  constructor(valuesRead: () => number) {
    this.growth = new Growth("expanding the aliases", valuesRead);
  }

  define(name: string, read: () => Value): Value {
    this.values.set(name, "open");
    const value = read();
    // An anchor of the same name further inside is the more recent one.
    if (this.values.get(name) === "open") this.values.set(name, value);
    return value;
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
      this.growth.spend(this.growth.weigh(value));
    } catch (error) {
      throw error instanceof LimitError ? error.with({ place: { text, offset } }) : error;
    }
    return value;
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
