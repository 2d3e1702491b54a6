// The two options whose work the caller's hooks do: `embedded` and `resolver`.

import { checkDepth } from "../cty/growth.ts";
import { writtenAs } from "../cty/nodes.ts";
import { DYNAMIC, STRING } from "../cty/type.ts";
import { isWhollyKnown, someValue } from "../cty/unknown.ts";
import { isLiteral, kindOf, type Literal, unknownValue, type Value } from "../cty/value.ts";
import type { Text } from "../errors/text.ts";
import { describePath } from "../errors/trail.ts";
import type { Draft, EmbeddedDocument, PresentDraft, ValueDraft } from "./draft.ts";
import { orAbsent, shapeOf, valueDraft } from "./draft.ts";
import { finish } from "./finish.ts";
import { culpritIn, type Meeting, type Merging, nameSource } from "./merging.ts";
import type { Scope } from "./options/scope.ts";

/** Merges two strings as documents. Other literals, and two strings that hold no document, are left to step 5. */
export function combineEmbedded(
  merging: Merging,
  earlier: PresentDraft,
  later: Value,
  scope: Scope,
): ValueDraft | undefined {
  const { hooks, path, layer } = merging;
  const language = scope.settings.embedded;
  const textIn = (name: string, { value }: Literal): Text => ({
    name: name + (path.length > 0 ? ` at ${describePath(path)}` : ""),
    content: String(value),
  });
  const open = earlier.kind === "value" ? earlier.embedded : undefined;
  const continued = later.kind === "string" ? open?.add(textIn(nameSource(merging), later), path) : undefined;
  if (continued) return embeddedDraft(continued, later, layer);

  const before = finish(earlier);
  const both = [before, later];
  const mayBeText = (value: Value): boolean =>
    ["string", "dynamic"].includes(kindOf(value)) && value.kind !== "verbatim";
  if (!language || !hooks.mergeEmbedded || !both.every(mayBeText)) return undefined;
  if (!isLiteral(before) || !isLiteral(later)) {
    const areStrings = both.every((value) => kindOf(value) === "string");
    // Two strings that prove to hold no document are an ordinary conflict, which the earlier may win.
    const isOfLater = areStrings && scope.settings.conflict_strategy === "last";
    return valueDraft(someValue(areStrings ? STRING : DYNAMIC), isOfLater ? layer : "unknown", "literal");
  }
  const texts = [textIn(nameSource(merging, culpritIn(earlier)), before), textIn(nameSource(merging), later)];
  const merged = hooks.mergeEmbedded(language, texts, { scope: scope.inside(), path, hooks });
  return merged && embeddedDraft(merged, later, layer);
}

/** Writing the document out waits until its value is read, since the next layer may merge into it first. */
function embeddedDraft(embedded: EmbeddedDocument, { written }: Value, source: number): ValueDraft {
  let value: Value | undefined;
  return {
    kind: "value",
    shape: "literal",
    source,
    embedded,
    get value() {
      value ??= writtenAs(embedded.write(), written && { text: written.text, offset: written.offset });
      return value;
    },
  };
}

/** What the scope's resolver makes of two values, or `undefined` if it leaves them to the five steps. */
export function resolve(
  merging: Merging,
  earlier: PresentDraft,
  later: ValueDraft,
  at: Meeting,
): { readonly draft: Draft | undefined } | undefined {
  const { hooks } = merging;
  const { resolver } = at.scope.settings;
  if (!resolver || !hooks.resolve || shapeOf(earlier) === "null" || later.shape === "null") return undefined;
  const before = finish(earlier);
  if (!isWhollyKnown(before) || !isWhollyKnown(later.value)) return { draft: unknownResolution(at) };
  const { translator } = hooks;
  const ordinary = (value: Value): Value => translator?.toOrdinary(value) ?? value;
  const given = hooks.resolve(resolver, ordinary(before), ordinary(later.value), merging.path);
  if (!given) return undefined;
  checkDepth(given, merging.path.length);
  const result = translator?.fromOrdinary(given, [before, later.value]) ?? given;
  if (result.kind === "null" && at.under === "top") return { draft: valueDraft(result, merging.layer) };
  // The script's result is laid over nothing, like a new layer, so that its markers, directives and nulls take effect.
  const { readsDirectives } = at.scope.reach;
  return {
    draft: { ...merging, mayHoldDirectives: readsDirectives, judgesMarkers: false }.meet(undefined, result, at),
  };
}

/** For a meeting that may give anything, also a null or a marker that removes its key, as a script may. */
export function unknownResolution({ scope, under, mayBeAbsent }: Meeting, earlier?: Draft): Draft {
  const mayLackEarlier = mayBeAbsent.earlier || (earlier?.kind === "alternatives" && earlier.absent);
  const { null_strategy, knockout_prefix, patch_directives } = scope.settings;
  const removesKey = under === "key" && (null_strategy === "delete" || knockout_prefix !== undefined);
  const removes = removesKey || (patch_directives && under !== "position");
  const draft = valueDraft(unknownValue(), "several");
  return removes || (mayLackEarlier && mayBeAbsent.later) ? orAbsent(draft) : draft;
}
