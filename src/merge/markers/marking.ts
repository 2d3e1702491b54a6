/**
 * How a later layer removes or replaces something, rather than merging with it. There are two ways to say so:
 *
 * - A knockout marker starts with `knockout_prefix`. Under a key, the bare prefix removes that key. In a list, `"!x"`
 *   removes the element `"x"` (`elements.ts`), which it names by its text (`by-text.ts`).
 * - A directive is the `$patch` of Kubernetes' strategic merge patch, or Compose's `!reset` or `!override`
 *   (`directives.ts`). Directives count only under `patch_directives`.
 *
 * `markingOf` reads both for one value, before the five steps are asked.
 *
 * @example
 * // With knockout_prefix = "!", the value "!" under a key has the marking "remove".
 * // With patch_directives, { "$patch" = "replace", a = 1 } has the marking "replace".
 */

import { areEqual } from "../../cty/equality.ts";
import { stringValue, type Value } from "../../cty/value.ts";
import type { Tag } from "../../cty/written.ts";
import { type InputError, mistakeAt } from "../../errors/errors.ts";
import type { Draft } from "../draft.ts";
import { type Meeting, type Merging, mistakeInLayer } from "../merging.ts";
import { directiveOn } from "./directives.ts";

/**
 * The last two come from unknowns, and may each prove to be "none". An "unknown marker" may also prove to be "remove",
 * and an "unknown directive" may also prove to be "remove" or "replace".
 */
export type Marking = "none" | "remove" | "replace" | "unknown marker" | "unknown directive";

export function isUnknownMarking(marking: Marking): boolean {
  return marking === "unknown marker" || marking === "unknown directive";
}

export function markingOf(merging: Merging, earlier: Draft | undefined, later: Value, at: Meeting): Marking {
  const { knockout_prefix, patch_directives } = at.scope.settings;
  const directive = patch_directives ? directiveOn(merging, later) : "none";
  if (directive === "delete" && at.under === "position") {
    throw mistakeInLayer(merging, {
      says: "asks to be deleted, but has no key that says which element is meant",
      advice: "give it its merge key",
      inCall: "a rule can merge that list by key",
    });
  }
  if (directive === "delete") return "remove";
  if (directive === "replace") return "replace";
  if (directive === "unknown") return "unknown directive";
  if (knockout_prefix === undefined || at.under !== "key") return "none";
  // Without quotes, YAML reads `key: !` as an empty value with a tag, which would replace the earlier one and not
  // remove it.
  const tag = later.written?.tag;
  if (earlier && tag?.isBare && tag.name === knockout_prefix) throw unquotedMarker(tag);
  const isMarker = areEqual(later, stringValue(knockout_prefix));
  if (isMarker === "unknown") return "unknown marker";
  return isMarker === "yes" ? "remove" : "none";
}

export function unquotedMarker(tag: Tag): InputError {
  const says = "YAML reads a bare ! as a tag, so this marker would remove nothing";
  return mistakeAt(tag, { says, advice: "put it in quotes" });
}
