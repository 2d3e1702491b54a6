// The options that to_paths and from_paths share.

import type { Call } from "../../calling/context.ts";
import { boolOption, textOption, wordOption } from "../../calling/options.ts";
import type { Value } from "../../cty/value.ts";
import { InputError } from "../../errors/errors.ts";
import type { FlatOptions } from "../../paths/flat/to-paths.ts";

export const FLAT_OPTIONS = {
  style: wordOption(
    ["terraform", "helm", "joined"],
    'How a path is written. `terraform`: `a["b.c"][0]`. `helm`: `a.b\\.c[0]`, as in Helm\'s `--set`. `joined`: ' +
      "`a.b.c.0`, with nothing escaped.",
  ),
  separator: {
    ...textOption("The text between the keys of a `joined` path. Setting it selects that style."),
    statedDefault: ".",
  },
  expand_lists: boolOption({
    fallback: true,
    description:
      "With `false`, `to_paths` keeps each list whole, and `from_paths` reads the numbers in a `joined` path as " +
      "keys of a map.",
  }),
};

export function readFlatOptions(call: Call, given: Value): FlatOptions {
  const { style, separator, expand_lists = FLAT_OPTIONS.expand_lists.fallback } = call.setOptions(FLAT_OPTIONS, given);
  const kind = style ?? (separator === undefined ? "terraform" : "joined");
  if (kind === "joined") return { style: { kind, separator: separator ?? "." }, expand_lists };
  if (separator === undefined) return { style: { kind }, expand_lists };
  throw new InputError('options.separator is only for the style "joined"; leave one of the two out', {
    parameter: "options",
  });
}
