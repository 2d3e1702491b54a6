// Says which layer set each leaf, by reading the draft that the engine leaves.
import { equalityKey } from "../../cty/equality.ts";
import { Growth, textWeight } from "../../cty/growth.ts";
import { mapEntries, NUMBER, shapeOfKind } from "../../cty/type.ts";
import { hasKnownOrder, mayHaveShape, reveal, someValue } from "../../cty/unknown.ts";
import { isMapping, numberValue, objectValue, tupleValue, type Value } from "../../cty/value.ts";
import { Undecided } from "../../errors/errors.ts";
import { appendStep } from "../../paths/print.ts";
import {
  type Draft,
  type Holder,
  liveSlots,
  mayBeAbsent,
  type Option,
  type SequenceDraft,
  type Source,
  whole,
} from "../draft.ts";
import { foldLayers } from "../engine.ts";
import { finish } from "../finish.ts";
import type { MergeOptions } from "../options/settings.ts";
import { joinSources } from "../unknowns/possibilities.ts";
import { heldAtTop, holdersByKey, overridden } from "./contributions.ts";

export function explainLayers(layers: readonly Value[], options: MergeOptions): Value {
  const leaves = new Map<string, Value>();
  const growth = new Growth("the paths of explain", (scale) => scale.weigh(tupleValue(layers)));

  function visit(draft: Draft, holders: readonly Holder[], path: string, isElement: boolean): void {
    if (mayBeAbsent(draft)) throw new Undecided();
    const options = draft.kind === "either" ? draft.options : [draft];
    const members = options.map((option) => membersOf(option, isElement));
    if (members.every((some) => some === undefined)) {
      growth.spend(textWeight(path));
      leaves.set(path, leaf(options.map(({ source }) => source).reduce(joinSources), holders));
      return;
    }
    // A container's leaves have other paths than whatever else it may prove to be.
    if (members.length > 1) throw new Undecided();
    if (members[0] instanceof Map) {
      const holdersOf = holdersByKey(holders);
      for (const [key, member] of members[0]) visit(member, holdersOf(key), appendStep(path, key), false);
    } else {
      members[0]?.forEach((element, index) => {
        visit(element.draft, element.holders, appendStep(path, index), true);
      });
    }
  }

  const draft = foldLayers(layers, options, true);
  if (draft) visit(draft, heldAtTop(layers), "", false);
  return objectValue(leaves);
}

interface Element {
  readonly draft: Draft;
  readonly holders: Holder[];
}

/** What to look into, or `undefined` for a leaf. */
function membersOf(option: Option, isElement: boolean): Map<string, Draft> | Element[] | undefined {
  if (option.kind === "sequence") {
    const elements = option.met ? elementsOf(option) : [];
    return elements.length > 0 ? elements : undefined;
  }
  if (option.kind === "mapping") {
    if (isElement && option.met === "unsure") throw new Undecided();
    return (isElement && !option.met) || option.entries.size === 0 ? undefined : option.entries;
  }
  const { role, source } = option;
  const value = reveal(option.value);
  if (role === "literal" || role === "null") return undefined;
  const isLiteral = value.kind === "unknown" && shapeOfKind(value.type.kind) === "literal";
  if (source === "several" && !isLiteral && (isElement || !isMapping(value))) throw new Undecided();
  if (isElement || role === "sequence") return undefined;
  if (value.kind === "unknown" && mayHaveShape(value, "mapping")) throw new Undecided();
  if (!isMapping(value) || value.entries.size === 0) return undefined;
  return mapEntries<Value, Draft>(value.entries, (member) => whole(member, source));
}

/** The elements in the order of the result, which for a set is not the order in which they came. */
function elementsOf(draft: SequenceDraft): Element[] {
  if (!draft.ordered) throw new Undecided();
  const elements = liveSlots(draft).map((slot) => ({ draft: slot.draft, holders: [...(slot.holders ?? [])] }));
  const result = draft.container === "set" ? finish(draft) : undefined;
  if (result && (result.kind === "unknown" || !hasKnownOrder(result))) throw new Undecided();
  if (result?.kind !== "set") return elements;
  const byValue = new Map<string | undefined, Element>();
  for (const element of elements) {
    const key = equalityKey(finish(element.draft));
    const twin = byValue.get(key);
    if (twin) for (const holder of element.holders) twin.holders.push(holder);
    else byValue.set(key, element);
  }
  return result.items.map((item) => byValue.get(equalityKey(item)) as Element);
}

function leaf(source: Source, holders: readonly Holder[]): Value {
  const losers = overridden(source, holders);
  return objectValue(
    new Map<string, Value>([
      ["layer", typeof source === "number" ? numberValue(source) : someValue(NUMBER)],
      ["overrides", losers ? tupleValue(losers.map(numberValue)) : someValue()],
    ]),
  );
}
