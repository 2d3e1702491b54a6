// Carries out what the five steps decided for two values whose roles are certain.
import { areEqual } from "../cty/equality.ts";
import { isLiteral } from "../cty/value.ts";
import { InputError } from "../errors/errors.ts";
import { describePath } from "../paths/print.ts";
import { type Option, type Role, roleOf, type Whole, whole } from "./draft.ts";
import { finish } from "./finish.ts";
import { cleanSequence, combineSequences } from "./lists/combine.ts";
import { cleanMapping, combineMappings } from "./mappings.ts";
import { cleans, NO_DOUBT, nameSource, type Walk } from "./merging.ts";
import type { Place } from "./options/place.ts";
import { type Outcome, oneMustGo } from "./steps.ts";

export function carryOut(
  walk: Walk,
  outcome: Outcome,
  earlier: Option | undefined,
  later: Whole,
  place: Place,
): Option | undefined {
  if (outcome === "remove") return undefined;
  if (outcome === "take") return take(walk, later, place);
  if (outcome === "keep" || !earlier) return earlier;
  if (outcome === "mismatch") throw mismatch(walk, earlier, later);
  if (outcome === "must-equal") return agree(walk, earlier, later);
  if (later.role === "mapping") return combineMappings(walk, earlier, later.value, place, NO_DOUBT);
  const combined = combineSequences(walk, earlier, later.value, place);
  return combined ?? carryOut(walk, oneMustGo(place.settings), earlier, later, place);
}

function take(walk: Walk, later: Whole, place: Place): Option {
  if (!cleans(walk, place)) return later;
  if (later.role === "mapping") return cleanMapping(walk, later.value, place);
  return later.role === "sequence" ? cleanSequence(walk, later.value, place) : later;
}

function agree(walk: Walk, earlier: Option, later: Whole): Option {
  const value = finish(earlier);
  if (roleOf(earlier) !== later.role || areEqual(value, later.value) === "no") {
    throw new InputError(
      `${nameSource(walk, earlier.source)} and ${walk.nameLayer(walk.layer)} disagree at ${describePath(walk.path)}; ` +
        'make them equal, or set conflict_strategy to "last" or "first" there with a rule',
    );
  }
  // Unless the two prove equal there is no result, so a known literal speaks for both.
  return value.kind === "unknown" && isLiteral(later.value) ? whole(later.value, earlier.source) : earlier;
}

const SHAPES: Readonly<Record<Role, string>> = {
  null: "null",
  literal: "a literal (string, number or bool)",
  sequence: "a sequence (list, set or tuple)",
  mapping: "a mapping (map or object)",
};

function mismatch(walk: Walk, earlier: Option, later: Whole): InputError {
  const [was, is] = [earlier, later].map((option) => SHAPES[roleOf(option) as Role]);
  return new InputError(
    `at ${describePath(walk.path)}, ${nameSource(walk, earlier.source)} holds ${was} but ${walk.nameLayer(walk.layer)} ` +
      `holds ${is}; give them one shape, or set type_mismatch_strategy to "replace" or "complex_wins"`,
  );
}
