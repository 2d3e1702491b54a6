// Which strings `load` reads for references. Those of a value layer may be generated passwords, which can hold `%{` by
// chance, so they are left alone.

import { withoutTag } from "../cty/nodes.ts";
import { isWhollyKnown, revealAsNotNull } from "../cty/unknown.ts";
import { isContainer, stepsOf, type Value } from "../cty/value.ts";
import { UnknownResult } from "../errors/errors.ts";
import { keysIn, stepsOfTrail, type Trail } from "../errors/trail.ts";
import type { InterpolateOptions } from "../interpolate/interpolate.ts";
import { hasReferences } from "../interpolate/template.ts";
import type { Merged } from "./merge.ts";

/** A `%{` with just enough of what follows to know it again, even if that has since been quoted or escaped. */
const MARK = /%\{[\w.]{0,20}/g;

export function readsOnlyTexts({
  layers,
  variables,
  isMountKey,
}: Merged): Pick<InterpolateOptions, "readsValue" | "readsKey" | "unknownsMaySpread"> {
  const valuesOf = (areValues: boolean): Value[] =>
    layers.filter(({ text }) => Boolean(text.isValueLayer) === areValues).map(({ value }) => value);
  const inValues = search(valuesOf(true));
  for (const mark of search([...new Set(variables)]).marks) inValues.marks.add(mark);
  const inTexts = inValues.keys.size > 0 ? search(valuesOf(false)) : undefined;
  return {
    // The only unknowns that are read are those that the merge has blended from a text and a value layer.
    unknownsMaySpread: layers.some(({ text }) => /\.\.\.\s*\}/.test(text.content)),
    readsValue(value) {
      const { written } = value;
      if (value.kind !== "string") return !written?.text.isValueLayer;
      if (written?.spelling !== undefined) return true;
      // This string is from a value layer, or else a resolver or an `embedded` rule has built it from several layers.
      return !value.value.match(MARK)?.some((mark) => inValues.marks.has(mark));
    },
    readsKey(key, { entries }, trail) {
      const path = stepsOfTrail(trail);
      if (isMountKey(path)) return false;
      const member = entries.get(key);
      // A key of a value layer can have come here from elsewhere, as a parent's, a default's or a variable's.
      if (!inValues.keys.has(keysIn(path))) return !member?.written?.text.isValueLayer;
      if (!inTexts?.keys.has(keysIn(path))) return false;
      // Both kinds of layer have this key here, perhaps in different items of a list. It goes with its value.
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

function search(values: readonly Value[]): Found {
  const found: Found = { marks: new Set(), keys: new Set() };
  function visit(node: Value, parent: Trail): void {
    // The type of an unknown object already has its keys, which the merge may bring out.
    const value = revealAsNotNull(withoutTag(node));
    if (value.kind === "string") for (const mark of value.value.match(MARK) ?? []) found.marks.add(mark);
    for (const [step, member] of isContainer(value) ? stepsOf(value) : []) {
      if (typeof step === "string" && hasReferences(step)) found.keys.add(keysIn(stepsOfTrail({ parent, step })));
      visit(member, { parent, step });
    }
  }
  for (const value of values) visit(value, undefined);
  return found;
}
