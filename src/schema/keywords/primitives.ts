// The keywords for numbers, which are judged on all their digits, and for strings.

import { textOf } from "../../cty/nodes.ts";
import { compareNumbers, isMultipleOf, type Numeric } from "../../cty/number.ts";
import type { Instance } from "../check/instance.ts";
import { type Limit, remembering } from "../compile/graph.ts";
import { refuseMisspeltFormat } from "../compile/vocabulary.ts";
import type { Format } from "../formats/standard.ts";
import { compilePattern } from "../patterns/pattern.ts";
import { defineKeyword, type Holder } from "./define.ts";

function numberIn({ get }: Holder, keyword: string): Numeric {
  const value = get(keyword);
  if (value.kind !== "number") throw new Error("the meta-schema has let something else than a number through");
  return value.value;
}

for (const [keyword, exclusiveKeyword, side] of [
  ["minimum", "exclusiveMinimum", 1],
  ["maximum", "exclusiveMaximum", -1],
] as const) {
  const fits = ({ limit, isExclusive }: Limit, { held }: Instance): boolean =>
    held.kind !== "number" || compareNumbers(held.value, limit) * side >= (isExclusive ? 1 : 0);
  defineKeyword(keyword, {
    drafts: ["04"],
    // In draft 4 the exclusive keyword is a bool beside this one.
    compile: (holder) => ({
      limit: numberIn(holder, keyword),
      isExclusive: textOf(holder.get(exclusiveKeyword)) === "true",
    }),
    fits,
  });
  defineKeyword(exclusiveKeyword, {
    compile: (holder) => ({ limit: numberIn(holder, exclusiveKeyword), isExclusive: true }),
    fits,
  });
}

defineKeyword("multipleOf", {
  compile: (holder) => ({ limit: numberIn(holder, "multipleOf") }),
  fits: ({ limit }, { held }) => held.kind !== "number" || isMultipleOf(held.value, limit),
});

defineKeyword("pattern", {
  compile: ({ get, source }) => compilePattern(textOf(get("pattern")) ?? "", source, ["pattern"]),
  fits: (pattern, { held, check }) => held.kind !== "string" || check.matches(pattern, held.value),
});

// Every draft gets all the formats, and the option alone says whether they are checked.
for (const keyword of ["format", "format-assertion"] as const) {
  defineKeyword(keyword, {
    drafts: ["04", "06", "07", "2019-09", "2020-12"],
    async compile(holder) {
      const name = textOf(holder.get("format")) ?? "";
      return { name, format: await formatNamed(name, holder) };
    },
    fits: ({ format }, { held, check }) =>
      held.kind !== "string" || !check.check_formats || !format || format.test(held.value),
  });
}

/** Each `import()` takes time even for a module that is loaded, and a schema can have thousands of formats. */
const formatsIn = remembering(async (isKubernetes: boolean) =>
  isKubernetes
    ? (await import("../formats/kubernetes.ts")).KUBERNETES_FORMATS
    : (await import("../formats/standard.ts")).STANDARD_FORMATS,
);

async function formatNamed(name: string, { source, cursor }: Holder): Promise<Format | undefined> {
  // The drafts' own schemas have no source, and the check of a schema against them needs no formats.
  if (!source) return undefined;
  const { isKubernetes = false } = source.dialect;
  const formats = await formatsIn(isKubernetes);
  const lookedUp = isKubernetes ? name.replaceAll("-", "") : name;
  const format = formats.get(lookedUp);
  if (!format && cursor.documents?.options.strict) refuseMisspeltFormat(lookedUp, formats.keys(), source);
  return format;
}
