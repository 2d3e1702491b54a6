import { defineFunction, type FunctionDefinition } from "../calling/definition.ts";
import { type Option, readPath } from "../calling/options.ts";
import type { Value } from "../cty/value.ts";
import { blaming } from "../errors/errors.ts";

const fallback: Option<Value | undefined> = {
  description: "What to return if nothing is at the path. Unlike other options, it can be set to null.",
  type: "any",
  fallback: undefined,
  takesNull: true,
  read: (value) => value,
};

const OPTIONS = { default: fallback };

export const get: FunctionDefinition = defineFunction({
  name: "get",
  summary: "Reads the value at a path.",
  description:
    "The path can be computed, pick an element of a list by its name, or match many places with `*` and `**`. " +
    "If nothing is at the path, `get` returns the `default` option. Without a `default`, it fails and " +
    "suggests the nearest key.",
  result:
    "The value at the path, even if that is null. With `*` or `**` in the path, a list of all matches, which " +
    "may be empty. Matches are in the order in which Terraform iterates, parents first.",
  guide: "paths.md",
  parameters: [
    { name: "value", description: "The data to read." },
    {
      name: "path",
      takes: "string or list",
      description: 'A path such as `"a.b[name=app].c"`, a JSON Pointer, or a list of keys and positions.',
    },
  ],
  options: OPTIONS,
  async run({ fixed: [value, given], options }, call) {
    const { getAt } = await import("../paths/select.ts");
    const chosen = call.options(OPTIONS, options);
    return blaming({ parameter: "path" }, () => getAt(value, readPath(given, { name: "path" }), chosen.default));
  },
});
