// Which strings `load` reads for references. Those of a value layer may be generated passwords, which can hold `%{` by
// chance, so they are left alone.

import { withoutTag } from "../cty/nodes.ts";
import { isWhollyKnown, revealAsNotNull } from "../cty/unknown.ts";
import type { Value } from "../cty/value.ts";
import { isContainer, stepsOf } from "../cty/value.ts";
import type { Layer } from "../documents/read-layers.ts";
import { UnknownResult } from "../errors/errors.ts";
import { stepsOfTrail, type Trail } from "../errors/trail.ts";
import type { InterpolateOptions } from "../interpolate/interpolate.ts";
import { hasReferences } from "../interpolate/template.ts";

/** A `%{` with just enough of what follows to know it again, even if that has since been quoted or escaped. */
const MARK = /%\{[\w.]{0,20}/g;

export function readsOnlyTexts(layers: readonly Layer[]): Pick<InterpolateOptions, "readsValue" | "readsKey"> {
  const inValues = search(layers.filter(({ text }) => text.isValueLayer));
  const inTexts = inValues.keys.size > 0 ? search(layers.filter(({ text }) => !text.isValueLayer)) : undefined;
  return {
    readsValue(value) {
      const { written } = value;
      if (value.kind !== "string") return !written?.text.isValueLayer;
      if (written?.spelling !== undefined) return true;
      // This string is from a value layer, or else a resolver or an `embedded` rule has built it from several layers.
      return !value.value.match(MARK)?.some((mark) => inValues.marks.has(mark));
    },
    readsKey(key, { entries }, trail) {
      if (!inValues.keys.has(keysOf(trail))) return true;
      if (!inTexts?.keys.has(keysOf(trail))) return false;
      // Both kinds of layer have this key here, perhaps in different items of a list. It goes with its value.
      const member = entries.get(key);
      if (member && !member.written && !isWhollyKnown(member)) throw new UnknownResult();
      return !member?.written?.text.isValueLayer;
    },
  };
}

interface Found {
  readonly marks: Set<string>;
  /** The way to each key that has `%{` in it. */
  readonly keys: Set<string>;
}

function search(layers: readonly Layer[]): Found {
  const found: Found = { marks: new Set(), keys: new Set() };
  function visit(node: Value, parent: Trail): void {
    // The type of an unknown object already has its keys, which the merge may bring out.
    const value = revealAsNotNull(withoutTag(node));
    if (value.kind === "string") for (const mark of value.value.match(MARK) ?? []) found.marks.add(mark);
    for (const [step, member] of isContainer(value) ? stepsOf(value) : []) {
      if (typeof step === "string" && hasReferences(step)) found.keys.add(keysOf({ parent, step }));
      visit(member, { parent, step });
    }
  }
  for (const { value } of layers) visit(value, undefined);
  return found;
}

/** A merge can move an element within its list, so positions are left out. */
function keysOf(trail: Trail): string {
  return JSON.stringify(stepsOfTrail(trail).filter((step) => typeof step === "string"));
}
