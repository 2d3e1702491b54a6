// A name that is still used, and that was declared in a list which another layer has replaced.

import type { Problem } from "../../errors/problem.ts";
import { quote } from "../../errors/quote.ts";
import { valueDraft } from "../draft.ts";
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
  if (!holder || isNeverDeclared(holder, check)) return [];
  const list = memberOf(holder, check.list);
  const others = check.orIn === undefined ? undefined : partsAt(users, check.orIn)[0];
  const declared = [namesIn(list, check.key), namesIn(others, "name")];
  if (declared.includes(undefined)) return [];
  const once = namesInLayers(holder, check);
  const trail = { parent: holder.trail, step: check.list };
  const settings = `list_merge_strategy = "merge_by_key", merge_keys = [${quote(check.key)}]`;
  return check.uses
    .flatMap((path) => partsAt(users, path))
    .flatMap((use) => {
      const id = finalText(use);
      if (id === undefined || declared.some((names) => names?.has(id))) return [];
      const problem = (): Problem =>
        problemAt(trail, list ?? use, {
          says: `has dropped an element of another layer, which ${describePart(use)} still names`,
          advice: `keep that element in ${check.list}, or remove what names it`,
          inCall: `${ruleFor(trail, settings)} keeps the ${check.list} of all layers`,
        });
      return { id, isOfMerge: once.has(id), problem };
    });
}

/** The usual case, which needs no search: layers were merged here, and none of them has the list. */
function isNeverDeclared({ draft }: Part, { list }: Declared): boolean {
  return draft.kind === "mapping" && !draft.inputs.some(({ entries }) => entries.has(list));
}

/** `path` has keys between dots, and `*` for each element. */
function partsAt(start: Part, path: string): Part[] {
  const step = (parts: Part[], key: string): Part[] =>
    parts.flatMap((part) => (key === "*" ? elementsOf(part) : (memberOf(part, key) ?? [])));
  return path.split(".").reduce(step, [start]);
}

/** The text of a primitive, unless a reference in it is still to be filled in. */
function finalText(part: Part | undefined): string | undefined {
  const text = textIn(part);
  return text?.includes("%{") ? undefined : text;
}

type Names = ReadonlySet<string | undefined>;

/** Nothing where an unknown, a reference or a tag may yet bring any name. */
function namesIn(list: Part | undefined, key: string): Names | undefined {
  if (!list || isUnset(list)) return new Set();
  const names = new Set(elementsOf(list).map((element) => finalText(partsAt(element, key)[0])));
  return isOpen(list) && !names.has(undefined) ? names : undefined;
}

/** The names that any layer has declared. One that none has is declared elsewhere, such as in a block of the resource. */
function namesInLayers(holder: Part, { list, key }: Declared): Names {
  const { draft } = holder;
  const layers = draft.kind === "mapping" && draft.met === "yes" ? draft.inputs : [];
  const names = layers.flatMap((one) => partsAt({ ...holder, draft: valueDraft(one, "unknown") }, `${list}.*.${key}`));
  return new Set(names.map(textIn));
}
