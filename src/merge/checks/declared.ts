// A name that an element uses, and that was declared in a list which another layer has replaced.

import { textOf } from "../../cty/nodes.ts";
import { isSequence, memberAt } from "../../cty/value.ts";
import type { Problem } from "../../errors/problem.ts";
import { quote } from "../../errors/quote.ts";
import type { Declared } from "../options/reserved.ts";
import {
  describePart,
  elementsOf,
  type Fault,
  isOpen,
  isUnset,
  memberOf,
  type Part,
  problemAt,
  ruleFor,
  textIn,
} from "./part.ts";

export function undeclaredIn(users: Part, check: Declared): Fault[] {
  const { parent: holder } = users;
  const list = memberOf(holder, check.list);
  const declared = namesIn(list, check);
  if (!holder || !declared) return [];
  const once = namesInLayers(holder, check);
  const trail = { parent: holder.trail, step: check.list };
  const settings = `list_merge_strategy = "merge_by_key", merge_keys = [${quote(check.key)}]`;
  const uses = elementsOf(users).flatMap((user) => elementsOf(memberOf(user, check.names[0])));
  return uses.flatMap((use) => {
    const name = memberOf(use, check.names[1]);
    const id = finalText(name);
    if (!name || id === undefined || declared.has(id)) return [];
    const problem = (): Problem =>
      problemAt(trail, list ?? name, {
        says: `has dropped an element of another layer, which ${describePart(name)} still names`,
        advice: `keep that element in ${check.list}, or remove what names it`,
        inCall: `${ruleFor(trail, settings)} keeps the ${check.list} of all layers`,
      });
    return { id, isOfMerge: once.has(id), problem };
  });
}

/** The text of a primitive, unless a reference in it is still to be filled in. */
function finalText(part: Part | undefined): string | undefined {
  const text = textIn(part);
  return text?.includes("%{") ? undefined : text;
}

/** Nothing where an unknown, a reference or a tag may yet bring any name. */
function namesIn(list: Part | undefined, { key }: Declared): Set<string | undefined> | undefined {
  if (!list || isUnset(list)) return new Set();
  const elements = elementsOf(list);
  if (![list, ...elements].every(isOpen)) return undefined;
  const names = new Set(elements.map((element) => finalText(memberOf(element, key))));
  return names.has(undefined) ? undefined : names;
}

/** The names that any layer has declared. One that none has is declared elsewhere, such as in a block of the resource. */
function namesInLayers({ draft }: Part, { list, key }: Declared): Set<string | undefined> {
  const lists = draft.kind === "mapping" && draft.met === "yes" ? draft.inputs.map((one) => one.entries.get(list)) : [];
  const elements = lists.flatMap((one) => (one && isSequence(one) ? one.items : []));
  return new Set(elements.flatMap((element) => memberAt(element, key) ?? []).map(textOf));
}
