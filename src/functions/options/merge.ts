/**
 * Turns the options that a caller set into those of the merge engine. The function's defaults come first, the preset
 * overrides them, and the caller's options override the preset. The caller's rules come after the preset's, and so win.
 *
 * `merge-tables.ts` describes and reads each of these options, and `merge-extensions.ts` loads what `embedded` and
 * `resolver` need. The other files of this folder do the same for the functions after which they are named.
 *
 * @example
 * const { merge, hooks } = await readMerge(call, LAYER_OPTIONS, valueOfPlain({ preset: "hiera" }));
 * mergeLayers([valueOfPlain([1, 2]), valueOfPlain([2, 3])], merge, hooks); // [1, 2, 3]
 */

import type { Call } from "../../calling/context.ts";
import { fallbacksOf, type OptionsOf } from "../../calling/options.ts";
import { isUnknown, revealAsNotNull } from "../../cty/unknown.ts";
import { memberAt, membersOf, nullValue, type Value } from "../../cty/value.ts";
import type { StreamOptions } from "../../documents/stream.ts";
import { InputError, parameterIn } from "../../errors/errors.ts";
import type { MergeHooks } from "../../merge/merging.ts";
import type { Rule } from "../../merge/options/settings.ts";
import { hooksFor, type TextMergeOptions } from "./merge-extensions.ts";
import type { JSON_OPTIONS, MERGE_OPTIONS, YAML_OPTIONS } from "./merge-tables.ts";
import type { GivenNames } from "./names.ts";

type SetOptions = Partial<OptionsOf<typeof YAML_OPTIONS & typeof JSON_OPTIONS>>;

export interface ChosenMerge extends TextMergeOptions {
  /** Set where the result is a stream of documents. */
  readonly stream: StreamOptions | undefined;
  readonly indent: number | undefined;
  /** Whether the caller or a preset has said what a null does. */
  readonly choseNullStrategy: boolean;
  /** Whether the caller, and not only a preset, has said which of two whole layers wins. */
  readonly choseConflictStrategy: boolean;
  /** Whether neither of them has set `type_mismatch_strategy` outside the rules. */
  readonly hasDefaultMismatchStrategy: boolean;
  readonly names: GivenNames | undefined;
}

export interface GivenOptions {
  readonly table: typeof MERGE_OPTIONS;
  /** What errors call them. */
  readonly name: string;
  readonly value: Value;
  readonly set: SetOptions;
}

/** Reads the options of a function that does nothing but merge. */
export async function readMerge(
  call: Call,
  table: typeof MERGE_OPTIONS,
  value: Value,
): Promise<{ readonly merge: ChosenMerge; readonly hooks: MergeHooks }> {
  const merge = await chooseMerge({ table, name: "options", value, set: call.setOptions(table, value) });
  return { merge, hooks: await hooksFor(call, [merge]) };
}

export async function chooseMerge({ table, name, value, set }: GivenOptions): Promise<ChosenMerge> {
  const preset = set.preset && (await import("./preset.ts")).readPreset(set.preset, set.list_merge_strategy);
  const all: OptionsOf<typeof MERGE_OPTIONS> & SetOptions = { ...fallbacksOf(table), ...preset, ...set };
  const {
    preset: _preset,
    rules: _rules,
    names,
    indent,
    document_keys,
    unmatched_documents,
    repeated_keys = "error",
    ...settings
  } = all;
  const rules = [...(preset?.rules ?? []), ...(set.rules ?? [])];
  requireMergeKeys([{ name, settings }, ...rules], name);
  const setAtTop = [set, ...(set.rules ?? []).filter(holdsAtTop).map((rule) => rule.settings)];
  return {
    settings,
    rules,
    namesListStrategy: preset !== undefined || namesListStrategy(value),
    stream: "document_keys" in table ? chooseStream({ document_keys, unmatched_documents }, name) : undefined,
    repeated_keys,
    hasDefaultMismatchStrategy: (set.type_mismatch_strategy ?? preset?.type_mismatch_strategy) === undefined,
    choseNullStrategy: (set.null_strategy ?? preset?.null_strategy) !== undefined,
    names,
    indent,
    choseConflictStrategy: setAtTop.some((one) => one.conflict_strategy !== undefined),
    choseMismatchStrategy: setAtTop.some((one) => one.type_mismatch_strategy !== undefined),
  };
}

function chooseStream(
  { document_keys: keys, unmatched_documents }: SetOptions,
  name: string,
): StreamOptions | undefined {
  const refusesUnmatched = unmatched_documents === "error";
  if (keys) return { keys, refusesUnmatched };
  if (!refusesUnmatched) return undefined;
  throw new InputError(
    `${name}.unmatched_documents has no effect, since all documents are merged into one; ` +
      'say how documents match, with document_keys or preset = "kubernetes"',
    { parameter: parameterIn(name) },
  );
}

function holdsAtTop({ path }: Rule): boolean {
  return path.every(({ kind }) => kind === "**");
}

/** Even a null counts: it is how a module passes on a strategy that its user left unset. */
function namesListStrategy(options: Value): boolean {
  const rules = memberAt(revealAsNotNull(options), "rules") ?? nullValue();
  return [options, ...membersOf(rules)].some((one) => memberAt(revealAsNotNull(one), "list_merge_strategy"));
}

function requireMergeKeys(all: readonly Pick<Rule, "name" | "settings">[], name: string): void {
  const asking = all.find(({ settings }) => settings.list_merge_strategy === "merge_by_key");
  const mayIdentify = ({ merge_keys: keys, key_separator }: Rule["settings"]): boolean =>
    isUnknown(keys) || Boolean(keys?.length || key_separator);
  if (!asking || all.some(({ settings }) => mayIdentify(settings))) return;
  throw new InputError(
    `${asking.name} asks for merge_by_key, which needs merge_keys; ` +
      'name the attributes that identify an element, as in merge_keys = ["name"]',
    { parameter: parameterIn(name) },
  );
}
