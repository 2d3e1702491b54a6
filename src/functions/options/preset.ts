// Reads a preset. Its options and rules go through the reader of users' options, so they mean what a user's would.

import { type OptionsOf, readOptions } from "../../calling/options.ts";
import { valueOfPlain } from "../../cty/value.ts";
import { PRESETS } from "../../merge/options/presets.ts";
import type { InheritedSettings, PresetName, Rule } from "../../merge/options/settings.ts";
import { parsePath } from "../../paths/parse.ts";
import { YAML_OPTIONS } from "./merge-tables.ts";

type SetOptions = Partial<OptionsOf<typeof YAML_OPTIONS>>;

const known = new Map<string, SetOptions>();

/** `lists` is the caller's own `list_merge_strategy`, which decides whether the preset's exceptions hold. */
export function readPreset(name: PresetName, lists: InheritedSettings["list_merge_strategy"] | undefined): SetOptions {
  const joinsLists = lists === undefined || lists === "concat" || lists === "union";
  const key = `${name} ${joinsLists}`;
  const read = known.get(key) ?? readAfresh(name, joinsLists);
  known.set(key, read);
  return read;
}

function readAfresh(name: PresetName, joinsLists: boolean): SetOptions {
  const { options, rules: all, exceptions = [], reserved = [] } = PRESETS[name];
  const holds = (rule: (typeof exceptions)[number]): boolean => joinsLists || !exceptions.includes(rule);
  const rules = all.filter(holds);
  const read = readOptions(YAML_OPTIONS, valueOfPlain({ ...options, rules }), name, () => {
    throw new Error("a preset holds an unknown");
  });
  const reservedRules = reserved.filter(holds).map(([text, local]): Rule => {
    const path = parsePath(text, { name, keysOnly: true });
    return { name, path, inherit: false, optional: true, settings: {}, local };
  });
  return { ...read, rules: [...(read.rules ?? []), ...reservedRules].map((rule) => ({ ...rule, isOfPreset: true })) };
}
