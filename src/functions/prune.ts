import { defineFunction, type FunctionDefinition } from "../calling/definition.ts";
import { boolOption } from "../calling/options.ts";
import { pruneNulls } from "../defaults/prune.ts";

const OPTIONS = {
  empty: boolOption({
    fallback: false,
    description: "With `true`, maps and lists that are or become empty are removed too.",
  }),
};

export const prune: FunctionDefinition = defineFunction({
  name: "prune",
  summary: "Removes nulls at every depth.",
  description:
    "Use it before `jsonencode` or `yamlencode`, where the reader of the text takes a null differently from a " +
    'missing key. Nulls are removed from both maps and lists. `false`, `0` and `""` stay.',
  result: "The value without its nulls. If `value` itself is null, the result is null.",
  guide: "defaults.md",
  parameters: [{ name: "value", description: "The data to prune." }],
  options: OPTIONS,
  run: ({ fixed: [value], options }, call) => pruneNulls(value, call.options(OPTIONS, options)),
});
