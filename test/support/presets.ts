import { PRESETS } from "../../src/merge/options/presets.ts";

/** A preset's options as a user would write them, without its exceptions and without what is reserved for presets. */
export function byRulesAlone(preset) {
  const { options, rules, exceptions = [] } = PRESETS[preset];
  const { document_keys, ...others } = options;
  return { ...others, rules: rules.filter((rule) => !exceptions.includes(rule)) };
}
