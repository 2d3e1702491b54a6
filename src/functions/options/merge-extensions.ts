// Loads what `embedded` and `resolver` need, only for the calls that use them.

import type { Call } from "../../calling/context.ts";
import { loadFormat, type NewFormat } from "../../documents/formats.ts";
import type { MergeHooks } from "../../merge/merging.ts";
import type { Language, MergeOptions } from "../../merge/options/settings.ts";
import type { ReadOptions } from "../../text/format.ts";

/** The engine's options, with those for reading the texts that it merges. */
export interface TextMergeOptions extends MergeOptions, ReadOptions {
  /** Whether the caller, not a preset, has said what happens where whole layers differ in shape. */
  readonly choseMismatchStrategy: boolean;
}

/** The hooks that these options ask for. With a resolver, the call holds the sandbox from here on. */
export async function hooksFor(call: Call, all: readonly TextMergeOptions[]): Promise<MergeHooks> {
  const locals = all.flatMap(({ rules }) => rules.map(({ local }) => local));
  const languages = new Set(locals.flatMap(({ embedded }) => embedded ?? []));
  const resolvers = locals.flatMap(({ resolver }) => resolver ?? []);
  const mergeEmbedded = languages.size > 0 ? await embeddedMerger(languages, all) : undefined;
  const hooks = { matchBudget: call.matchBudget, mergeEmbedded };
  if (resolvers.length === 0) return hooks;
  const { compileResolvers } = await import("../../script/resolvers.ts");
  return { ...hooks, resolve: await compileResolvers(resolvers, call) };
}

async function embeddedMerger(
  languages: ReadonlySet<Language>,
  all: readonly TextMergeOptions[],
): Promise<MergeHooks["mergeEmbedded"]> {
  const { mergeEmbeddedTexts } = await import("../../documents/embedded.ts");
  const formats = new Map<Language, NewFormat>();
  for (const language of languages) formats.set(language, await loadFormat(language));
  return (language, texts, fold) => {
    const options = all.find((one) => one === fold.scope.options);
    const newFormat = formats.get(language);
    if (!options || !newFormat) throw new Error("an embedded document was not foreseen");
    return mergeEmbeddedTexts(texts, { format: newFormat(options), fold, checksKind: !options.choseMismatchStrategy });
  };
}
