// Elements that the merge has kept apart, but that share something which their tool wants to be unique.

import type { Problem } from "../../errors/problem.ts";
import { quote } from "../../errors/quote.ts";
import { valueDraft } from "../draft.ts";
import type { Distinct } from "../options/reserved.ts";
import {
  areOfTwoLayers,
  describePart,
  elementsOf,
  type Fault,
  isLater,
  isUnset,
  memberOf,
  type Part,
  problemAt,
  ruleFor,
  textIn,
} from "./part.ts";

interface Entry {
  readonly element: Part;
  /** What the element has under the first key. */
  readonly name: Part;
}

export function repeatsIn(list: Part, check: Distinct): Fault[] {
  const beside = check.alsoIn === undefined ? undefined : memberOf(list.parent, check.alsoIn);
  const elements = [...elementsOf(beside), ...elementsOf(list)];
  if (elements.length < 2) return [];
  const firsts = new Map<string, Entry>();
  return elements.flatMap((element) => {
    const [id, name] = [idOf(element, check), memberOf(element, check.keys[0])];
    if (id === undefined || !name) return [];
    const first = firsts.get(id);
    if (!first) firsts.set(id, { element, name });
    return first ? [repeat(id, first, { element, name }, check)] : [];
  });
}

/** Nothing where the first key is unset, as "" and the port 0 are too, or where a key is not certain yet. */
function idOf(element: Part, { keys, defaults }: Distinct): string | undefined {
  const texts = keys.map((key) => {
    const member = memberOf(element, key);
    return isUnset(member) ? (defaults?.[key] ?? "") : textIn(member);
  });
  // A relative reference gives another text in each element.
  const isCertain = texts.every((text) => text !== undefined && !text.includes("%{."));
  return isCertain && texts[0] !== "" && texts[0] !== "0" ? JSON.stringify(texts) : undefined;
}

function repeat(id: string, a: Entry, b: Entry, check: Distinct): Fault {
  const wereRepeats =
    a.element.since === b.element.since && [a, b].every(({ element }) => idOf(asAtFirst(element), check) === id);
  const problem = (): Problem => (isLater(a.name, b.name) ? worded(a, b, check) : worded(b, a, check));
  return { id, isOfMerge: areOfTwoLayers(a.name, b.name) && !wereRepeats, problem };
}

function worded(later: Entry, earlier: Entry, { keys: [key], alsoIn, advice }: Distinct): Problem {
  // Without "abort", an element that has no name would be appended beside the one that it means.
  const rule = ruleFor(later.element.parent?.trail, `merge_keys = [${quote(key)}], keyless_strategy = "abort"`);
  return problemAt(later.element.trail, later.name, {
    says: `of the result has the same ${key} as ${describePart(earlier.element, earlier.name)}, but each must be unique`,
    advice: `give one of them another ${key}, or ${advice}`,
    inCall: key === "name" && alsoIn === undefined ? `${rule} merges the elements that have the same name` : undefined,
  });
}

/** The element as it was in the layer in which it first stood. */
function asAtFirst(element: Part): Part {
  const [first] = element.draft.kind === "mapping" ? element.draft.inputs : [];
  return first ? { ...element, draft: valueDraft(first, "unknown") } : element;
}
