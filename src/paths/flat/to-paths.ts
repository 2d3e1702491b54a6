/**
 * Flattens a value into a map from the path of each leaf to that leaf. `from-paths.ts` is the way back, and `styles.ts`
 * has the three ways to write a path: as Terraform does, as Helm's `--set` does, or joined by a separator.
 *
 * A leaf is whatever is not looked into: a primitive, a null, a set, an empty map or list, and without `expand_lists`
 * any list. An unknown that may prove to have members hides the keys of the result, so that is unknown as a whole.
 *
 * @example
 * const options = { style: { kind: "terraform" }, expand_lists: true } as const;
 * leavesByPath(valueOfPlain({ a: { b: [1] } }), options); // { "a.b[0]" = 1 }
 */

import { Growth, textWeight } from "../../cty/growth.ts";
import { shapeOfKind } from "../../cty/type.ts";
import { reveal } from "../../cty/unknown.ts";
import { isContainer, isMapping, kindOf, objectValue, sizeOf, stepsOf, type Value } from "../../cty/value.ts";
import { InputError, UnknownResult } from "../../errors/errors.ts";
import { quote } from "../../errors/quote.ts";
import { normalized } from "../../errors/text.ts";
import { describeTrail, type Trail } from "../../errors/trail.ts";
import { extendPath, type PathStyle } from "./styles.ts";

export interface FlatOptions {
  readonly style: PathStyle;
  readonly expand_lists: boolean;
}

/** An object with one entry for each leaf, under its path. */
export function leavesByPath(root: Value, { style, expand_lists }: FlatOptions): Value {
  const leaves = new Map<string, Value>();
  const trails: Trail[] = [];
  const growth = new Growth("the paths", (scale) => scale.weigh(root));

  function visit(given: Value, path: string | undefined, trail: Trail): void {
    const value = reveal(given);
    const kind = kindOf(value);
    const expands = shapeOfKind(kind) === "mapping" || (expand_lists && (kind === "list" || kind === "tuple"));
    if (value.kind === "unknown" && (expands || kind === "dynamic")) throw new UnknownResult();
    if (expands && isContainer(value) && sizeOf(value) > 0) {
      for (const [step, member] of stepsOf(value))
        visit(member, extendPath(path, step, style), { parent: trail, step });
      return;
    }
    growth.spend(textWeight(path ?? ""));
    // The host normalises keys to NFC, which could make two of them one. Doing it here lets us report that.
    const key = normalized(path ?? "");
    if (leaves.has(key)) {
      const other = trails[[...leaves.keys()].indexOf(key)];
      throw new InputError(
        `${describeTrail(other)} and ${describeTrail(trail)} both get the path ${quote(key)}; ` +
          "pass a separator that no key contains, or use another style",
      );
    }
    leaves.set(key, given);
    trails.push(trail);
  }

  // An empty map at the top gives no paths at all, rather than one leaf with an empty path.
  const top = reveal(root);
  if (!isMapping(top) || top.entries.size > 0) visit(root, undefined, undefined);
  return objectValue(leaves);
}
