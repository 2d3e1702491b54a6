import { checkDepth } from "../../cty/growth.ts";
import { type Entries, objectValue, tupleValue, type Value } from "../../cty/value.ts";
import { InputError } from "../../errors/errors.ts";
import { Tally } from "../../errors/limits.ts";
import { quote } from "../../errors/quote.ts";
import type { Step } from "../../errors/trail.ts";
import { readLeafPath } from "./styles.ts";
import type { FlatOptions } from "./to-paths.ts";

/** A place in the value that is being built. `path` is the first path that led to it, for errors. */
type Node =
  { readonly path: string; readonly leaf: Value } | { readonly path: string; readonly members: Map<Step, Node> };

/** Builds objects and tuples from leaves by their paths. */
export function valueFromLeaves(leaves: Entries, options: FlatOptions): Value {
  // The whole value stands under the key "" of this map, so that it can be inserted like any other member.
  const top = new Map<Step, Node>();
  const tally = new Tally();
  for (const [path, leaf] of leaves) {
    const steps = path === "" && leaves.size === 1 ? [] : readLeafPath(path, options.style);
    checkDepth(leaf, steps.length);
    tally.add(steps.length);
    insert(top, ["", ...steps], { path, leaf });
  }
  const root = top.get("");
  return root ? build(root, options) : objectValue(new Map());
}

function insert(top: Map<Step, Node>, steps: readonly Step[], leaf: Node): void {
  let members = top;
  for (const [depth, step] of steps.entries()) {
    const isLast = depth === steps.length - 1;
    const existing = members.get(step);
    if (existing && (isLast || "leaf" in existing)) {
      const problem =
        isLast && "leaf" in existing
          ? "name the same place"
          : "clash, since one of them lies inside the value of the other";
      throw clash(existing, leaf, problem);
    }
    const [sibling] = existing ? [] : members;
    if (sibling && typeof sibling[0] !== typeof step) {
      throw clash(sibling[1], leaf, "make one place both a map and a list");
    }
    const node = existing ?? (isLast ? leaf : { path: leaf.path, members: new Map<Step, Node>() });
    members.set(step, node);
    if ("members" in node) members = node.members;
  }
}

function clash(first: Node, second: Node, problem: string): InputError {
  return new InputError(`the paths ${quote(first.path)} and ${quote(second.path)} ${problem}; remove or rename one`);
}

function build(node: Node, options: FlatOptions): Value {
  if ("leaf" in node) return node.leaf;
  const { members } = node;
  const [first] = members.keys();
  // The joined style writes a position like a key. Keys count as positions only if they are exactly 0, 1, 2 and so on.
  const readsDigits = options.style.kind === "joined" && options.expand_lists;
  if (typeof first === "number" || readsDigits) {
    const items = Array.from(members, (_, position) => members.get(readsDigits ? String(position) : position));
    if (items.every((item) => item !== undefined)) return tupleValue(items.map((item) => build(item, options)));
    if (!readsDigits) throw gap(members, items.indexOf(undefined));
  }
  return objectValue(new Map(Array.from(members, ([key, member]) => [String(key), build(member, options)])));
}

function gap(members: ReadonlyMap<Step, Node>, missing: number): InputError {
  const [, beyond] = [...members].find(([position]) => Number(position) > missing) ?? [];
  return new InputError(
    `the path ${quote(beyond?.path ?? "")} leaves a gap, since no path has the position [${missing}] there; ` +
      "number the elements from 0 without one",
  );
}
