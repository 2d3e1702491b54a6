// A rule with a misspelt path does nothing, so a list that was to be joined is replaced without a word. But a rule may
// also match nothing for a good reason, such as that no file of this environment has the key. So it counts as a mistake
// only where a key with nearly its name has no rule, and two layers would be merged there.

import type { Value } from "../cty/value.ts";
import type { Problem } from "../errors/problem.ts";
import { quote } from "../errors/quote.ts";
import { isSlipFor } from "../errors/suggest.ts";
import { describePlace } from "../errors/text.ts";
import type { Rule } from "../merge/options/settings.ts";
import { matchesOf, type Outline, outlineOf } from "./outline.ts";
import type { Report } from "./report.ts";

/** `own` are the caller's rules, and `all` has the preset's too. */
export function reportMisspeltRules(
  layers: readonly Value[],
  { own, all }: { readonly own: readonly Rule[]; readonly all: readonly Rule[] },
  report: Report,
): void {
  const suspects = own.filter(({ optional }) => !optional);
  if (suspects.length === 0) return;
  const top = outlineOf(layers);
  for (const { path, local } of all) {
    for (const outline of local.embedded ? matchesOf(path, top).found : []) outline.isOpen = true;
  }
  const idle = suspects.filter(({ path }) => {
    const { found, mayHaveMore } = matchesOf(path, top);
    return found.length === 0 && !mayHaveMore;
  });
  if (idle.length === 0) return;
  // A path that ends in `**` speaks of no key in particular.
  const ruled = new Set(all.flatMap(({ path }) => (path.at(-1)?.kind === "**" ? [] : matchesOf(path, top).found)));
  for (const rule of idle) {
    const slip = findSlip(rule, top, ruled);
    if (slip) report.add(describeSlip(rule, slip));
  }
}

interface Slip {
  readonly written: string;
  readonly meant: string;
  readonly outline: Outline;
}

/** A key that, put in the place of one key of the rule's path, would give the rule work to do. */
function findSlip({ path }: Rule, top: Outline, ruled: ReadonlySet<Outline>): Slip | undefined {
  for (const [position, step] of path.entries()) {
    if (!("key" in step)) continue;
    const rest = path.slice(position + 1);
    for (const parent of matchesOf(path.slice(0, position), top).found) {
      for (const [key, outline] of parent.members) {
        if (key === undefined || outline.containers.size < 2 || ruled.has(outline)) continue;
        if (!isSlipFor(step.key, key) || matchesOf(rest, outline).found.every((end) => ruled.has(end))) continue;
        return { written: step.key, meant: key, outline };
      }
    }
  }
  return undefined;
}

function describeSlip({ name }: Rule, { written, meant, outline }: Slip): Problem {
  const [place, other] = [...outline.containers.values()].filter((one) => one !== undefined).reverse();
  const also = other ? ` and at ${describePlace(other)}` : "";
  return {
    place,
    says: `${quote(meant)} has no rule here${also}, while ${name} has ${quote(written)} in its path and matches nothing`,
    advice: "correct whichever is misspelt",
    inCall: "optional = true in a rule says that it means another key",
  };
}
