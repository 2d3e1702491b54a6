/**
 * The list of all functions. Each has one file here with its definition: its name, its description, its parameters, its
 * options and a short `run` that hands the work to an algorithm in a lower folder. The provider's schema, the data
 * sources and the reference pages are all made from this list. `prune.ts` is a small one to start from.
 *
 * The longer tables of options, and those that functions share, are in `options/`. All definitions load at the first
 * call, so a `run` imports a large algorithm only when it is called.
 *
 * @example
 * // A new function is this, an entry in the list below, and its examples in examples/functions/size/.
 * export const size = defineFunction({
 *   name: "size",
 *   summary: "Counts the elements of a list.",
 *   description: "Nulls count too.",
 *   result: "A number.",
 *   guide: "paths.md",
 *   parameters: [{ name: "list", description: "The list to count." }],
 *   run: ({ fixed: [list] }) => numberValue(requireKnown(readOrdered(list, "list")).length),
 * });
 */

import type { FunctionDefinition } from "../calling/definition.ts";
import { convert } from "./convert.ts";
import { decodeYaml } from "./decode_yaml.ts";
import { deepmerge } from "./deepmerge.ts";
import { defaults } from "./defaults.ts";
import { diff } from "./diff.ts";
import { explain } from "./explain.ts";
import { fromPaths } from "./from_paths.ts";
import { get } from "./get.ts";
import { interpolate } from "./interpolate.ts";
import { iterable } from "./iterable.ts";
import { javascript } from "./javascript.ts";
import { load } from "./load.ts";
import { mergeAmong } from "./merge.ts";
import { mergeJson } from "./merge_json.ts";
import { mergeYaml } from "./merge_yaml.ts";
import { mergo } from "./mergo.ts";
import { origins } from "./origins.ts";
import { patch } from "./patch.ts";
import { prune } from "./prune.ts";
import { toPaths } from "./to_paths.ts";
import { typeOfFunction } from "./type_of.ts";
import { validate } from "./validate.ts";
import { violations } from "./violations.ts";

export const FUNCTIONS: readonly FunctionDefinition[] = [
  mergeAmong(() => FUNCTIONS),
  deepmerge,
  explain,
  load,
  origins,
  mergo,
  mergeYaml,
  mergeJson,
  defaults,
  convert,
  typeOfFunction,
  prune,
  interpolate,
  validate,
  violations,
  iterable,
  toPaths,
  fromPaths,
  decodeYaml,
  get,
  patch,
  diff,
  javascript,
];
