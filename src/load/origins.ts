// `origins` is `explain` over the steps of `load` up to the defaults, with a file and a line for each layer's number.

import { Growth } from "../cty/growth.ts";
import { nodesAlong, writtenAs } from "../cty/nodes.ts";
import { mapEntries, NUMBER, STRING } from "../cty/type.ts";
import { someValue } from "../cty/unknown.ts";
import {
  isMapping,
  isSequence,
  memberAt,
  nullValue,
  numberValue,
  objectValue,
  tupleValue,
  unknownValue,
  type Value,
} from "../cty/value.ts";
import { sourceOf, type Written } from "../cty/written.ts";
import type { Given } from "../documents/read-layers.ts";
import { blaming, InputError } from "../errors/errors.ts";
import { lineAt } from "../errors/text.ts";
import { type Step, stepsOfTrail, type Trail } from "../errors/trail.ts";
import { type Draft, valueDraft } from "../merge/draft.ts";
import { resultOf } from "../merge/engine.ts";
import type { Setter } from "../merge/explain/contributions.ts";
import { explainDraft, type Leaf, type Selection, WEIGHT_OF_ENTRY } from "../merge/explain/explain.ts";
import { openSequence } from "../merge/lists/elements.ts";
import { liveElements } from "../merge/lists/order.ts";
import { openMapping } from "../merge/mappings.ts";
import { describeDeadEnd, nearestAt } from "../paths/follow.ts";
import type { Path, PathStep } from "../paths/path.ts";
import { selectAll } from "../paths/select.ts";
import { type FirstSteps, mergeAll } from "./merge.ts";

export interface OriginsOptions extends FirstSteps {
  readonly path: Path | undefined;
  /** The name of an element of the first argument, which may be unknown. */
  nameOf(position: number): Value;
}

export async function originsOf(given: readonly Given[], options: OriginsOptions): Promise<Value> {
  const { defaults, path, nameOf } = options;
  // A wrapped tag would be a key of the result, and a password that starts with "!" reads as a tag.
  const merged = await mergeAll(given, { ...options, tags: options.tags === "wrap" ? "drop" : options.tags });
  const layers = merged.layers.map(({ value }) => value);
  let { draft } = merged;
  let value = defaults || path ? resultOf(draft) : nullValue();

  // The defaults count as one more layer. Among themselves they have a history, which is gone once they are taken out.
  const ofDefaults = layers.length;
  const history = new Map<Written | undefined, readonly Setter[] | undefined>();
  let placeOfDefaults: Written | undefined;
  if (defaults && draft) {
    const before = value;
    value = (await import("./take-defaults.ts")).takeDefaults(before, defaults);
    placeOfDefaults = nodesAlong(before, defaults.keys).at(-1)?.written;
    const onlyDefaults = defaults.keys.reduceRight<Selection>(
      (inner, key) => ({ isSelected: false, below: new Map([[key, inner]]) }),
      "leaves",
    );
    for (const { winner, overridden } of explainDraft(draft, layers, onlyDefaults).values())
      history.set(winner?.written, overridden);
    draft = withChanges(draft, { before, after: value }, ofDefaults);
  }

  /** What an alias or a `<<` brought in goes by the line of its anchor. */
  function placeOf(setter: Setter | undefined): Map<string, Value> {
    const layerText = setter && merged.layers[setter.layer]?.text;
    const fallback =
      setter?.layer === ofDefaults ? placeOfDefaults : layerText?.isValueLayer && { text: layerText, offset: 0 };
    const written = setter?.written ?? fallback;
    if (!written) return place(someValue(STRING), unknownValue(NUMBER));
    const source = sourceOf(written);
    return place(
      nameOf(source.text.position ?? 0),
      source.text.isValueLayer ? nullValue(NUMBER) : numberValue(lineAt(source)),
    );
  }

  function historyOf(winner: Setter | undefined): readonly Setter[] | undefined {
    return winner?.written && history.has(winner.written) ? history.get(winner.written) : [];
  }

  function entryOf({ winner, overridden }: Leaf): Value {
    const earlier = historyOf(winner);
    const others = earlier && overridden && [...earlier, ...overridden].map((setter) => objectValue(placeOf(setter)));
    return objectValue(placeOf(winner).set("overrides", others ? tupleValue(others) : someValue()));
  }

  const leaves = explainDraft(draft, layers, path && selectionOf(value, path));
  // The history of a default is repeated wherever that default is filled in.
  const growth = new Growth("the origins of the defaults", (scale) => scale.weighOnce(tupleValue(layers)));
  for (const { winner } of leaves.values()) growth.spend(WEIGHT_OF_ENTRY * (historyOf(winner)?.length ?? 0));
  return objectValue(mapEntries(leaves, entryOf));
}

function place(name: Value, line: Value): Map<string, Value> {
  return new Map([
    ["name", name],
    ["line", line],
  ]);
}

/** Carries into a draft what a later step has made of its value. What is new there gets `source`. */
function withChanges(draft: Draft, { before, after }: { before: Value; after: Value }, source: number): Draft {
  if (before === after) return draft;
  if (before.kind === "null") return valueDraft(after, source);
  if (draft.kind === "alternatives" || before.kind === "unknown" || after.kind === "unknown")
    return valueDraft(after, "several");
  const change = (member: Draft | undefined, step: Step, now: Value): Draft => {
    const then = memberAt(before, step);
    return member && then ? withChanges(member, { before: then, after: now }, source) : valueDraft(now, source);
  };
  const hooks = { explaining: true };
  const mapping = openMapping(draft, hooks);
  if (mapping && isMapping(after)) {
    return {
      ...mapping,
      entries: mapEntries(after.entries, (member, key) => change(mapping.entries.get(key), key, member)),
    };
  }
  // The elements of a set may have changed their order, or become one.
  const sequence = before.kind === "set" ? undefined : openSequence({ hooks }, draft);
  if (!sequence || !isSequence(after)) return valueDraft(writtenAs(after, before.written), draft.source);
  for (const [position, element] of liveElements(sequence).entries()) {
    element.draft = change(element.draft, position, after.items[position] as Value);
  }
  return sequence;
}

function selectionOf(value: Value, path: Path): Selection {
  const top = { isSelected: false, below: new Map<Step, Selection>() };
  for (const trail of blaming({ parameter: "options" }, () => trailsTo(value, path))) {
    let selection = top;
    for (const step of stepsOfTrail(trail)) {
      const inner = selection.below.get(step) ?? { isSelected: false, below: new Map() };
      selection.below.set(step, inner);
      selection = inner as typeof top;
    }
    selection.isSelected = true;
  }
  return top;
}

function trailsTo(value: Value, path: Path): Trail[] {
  const trails = selectAll(value, path).map(({ trail }) => trail);
  if (trails.length > 0) return trails;
  // The longest start of the path that still selects something tells where it goes astray.
  for (let length = path.length - 1; length >= 0; length--) {
    const [step, found] = [path[length] as PathStep, selectAll(value, path.slice(0, length))];
    const deadEnds = found.map((match) => ({ kind: "missing" as const, ...match, step }));
    const deadEnd = deadEnds.find(nearestAt) ?? deadEnds[0];
    if (deadEnd) throw new InputError(`options.path selects nothing, since ${describeDeadEnd(deadEnd)}`);
  }
  return [];
}
