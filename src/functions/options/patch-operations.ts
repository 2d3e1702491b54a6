// Reads the operations of `patch`.

import { readOrdered, requireKnown } from "../../calling/arguments.ts";
import type { Call } from "../../calling/context.ts";
import {
  boolOption,
  readEach,
  readMapping,
  readNames,
  readOptions,
  readPath,
  wordOption,
} from "../../calling/options.ts";
import type { Choose } from "../../calling/unknown-options.ts";
import { mayBeNull, revealAsNotNull } from "../../cty/unknown.ts";
import { boolValue, describe, type Entries, isSequence, type Value } from "../../cty/value.ts";
import { InputError, UnknownResult } from "../../errors/errors.ts";
import { quote } from "../../errors/quote.ts";
import { isSlipFor } from "../../errors/suggest.ts";
import { appendStep } from "../../errors/trail.ts";
import type { MergeHooks } from "../../merge/merging.ts";
import { plainMerge } from "../../merge/options/settings.ts";
import { OPERATION_NAMES, type Operation } from "../../patch/operation.ts";
import { type Name, nameFrom } from "../../paths/names.ts";
import { isSinglePath, type Path, type SinglePath } from "../../paths/path.ts";
import { type ChosenMerge, chooseMerge, type GivenOptions } from "./merge.ts";
import { hooksFor } from "./merge-extensions.ts";
import { MERGE_OPTIONS } from "./merge-tables.ts";

const MEMBERS = ["op", "path", "value", "from", "optional", "options"];
const SORT_MEMBERS = ["op", "path", "by", "optional"];
const EXAMPLE = '{ op = "set", path = "a.b", value = 1 }';
const OP = wordOption(OPERATION_NAMES, "");
const OPTIONAL = boolOption({ fallback: false, description: "" });

/** Gives the operations, and the hooks that their merges need. */
export async function readOperations(
  call: Call,
  list: Value,
): Promise<{ readonly operations: readonly Operation[]; readonly hooks: MergeHooks }> {
  const items = requireKnown(readOrdered(list, "operations"));
  const read = readEach(items, (item, index) => readOperation(item, `operations[${index}]`, call.choose));
  const operations: Operation[] = [];
  const merges: ChosenMerge[] = [];
  for (const { operation, options } of read) {
    const chosen = options && (await chooseMerge(options));
    if (chosen) merges.push(chosen);
    operations.push(chosen && operation.op === "merge" ? { ...operation, options: chosen } : operation);
  }
  return { operations, hooks: await hooksFor(call, merges) };
}

function readOperation(item: Value, name: string, choose: Choose): { operation: Operation; options?: GivenOptions } {
  const members = readMapping(revealAsNotNull(item), name);
  refuseMisspelt(members, name);
  const given = (key: string): Value | undefined => (members.get(key)?.kind === "null" ? undefined : members.get(key));
  const needed = (key: string, value = given(key)): Value => {
    if (!value) throw new InputError(`${name} needs ${quote(key)}, as in ${EXAMPLE}`);
    return value;
  };
  const op = OP.read(needed("op"), `${name}.op`, giveUp) ?? giveUp();
  const optional = OPTIONAL.read(given("optional") ?? boolValue(false), `${name}.optional`, choose) ?? false;
  const path = readPath(needed("path"), { name: `${name}.path` });
  const single = (one: Path): SinglePath => {
    if (!isSinglePath(one)) throw new InputError(`${name} cannot ${op} with a wildcard; name one place`);
    return one;
  };
  const options = given("options");
  if (options && op !== "merge" && !mayBeNull(options))
    throw new InputError(`${name} has options, which only merge takes`);
  const common = { name, optional };
  if (op === "remove") return { operation: { ...common, op, path } };
  if (op === "sort") {
    refuseOtherThanSort(members, name);
    return { operation: { ...common, op, path, by: readBy(given("by"), `${name}.by`) } };
  }
  if (op === "move" || op === "copy") {
    const from = single(readPath(needed("from"), { name: `${name}.from` }));
    return { operation: { ...common, op, path: single(path), from } };
  }
  // A null is a value like any other.
  const value = needed("value", members.get("value"));
  if (op === "test") return { operation: { ...common, op, path: single(path), value } };
  if (op !== "merge") return { operation: { ...common, op, path, value } };
  const operation = { ...common, op, path, value, options: plainMerge() };
  if (!options) return { operation };
  if (mayBeNull(options)) giveUp();
  const set = readOptions(MERGE_OPTIONS, options, `${name}.options`, choose);
  return { operation, options: { table: MERGE_OPTIONS, name: `${name}.options`, value: options, set } };
}

function readBy(by: Value | undefined, name: string): Name[] {
  if (!by) return [];
  if (by.kind === "unknown") giveUp();
  if (by.kind === "string") return [nameFrom(by.value)];
  if (!isSequence(by)) {
    throw new InputError(`${name} must be a name or a list of names, as in "name", not ${describe(by)}`);
  }
  // The first name counts most, so a set of names is refused.
  readOrdered(by, name);
  return readNames(by, name);
}

/** Ignoring a member such as `reverse` would give another order than its author asked for. */
function refuseOtherThanSort(members: Entries, name: string): void {
  for (const [key, member] of members) {
    if (SORT_MEMBERS.includes(key) || mayBeNull(member)) continue;
    throw new InputError(`${appendStep(name, key)} is not part of sort, which takes only path, by and optional`);
  }
}

function giveUp(): never {
  throw new UnknownResult();
}

/** RFC 6902 says to ignore other members, but one that nearly is a missing one of ours is a slip. */
function refuseMisspelt(members: Entries, name: string): void {
  for (const key of members.keys()) {
    const meant = MEMBERS.includes(key) ? undefined : MEMBERS.find((one) => !members.has(one) && isSlipFor(key, one));
    if (meant) throw new InputError(`${appendStep(name, key)} is not part of an operation; write ${meant}`);
  }
}
