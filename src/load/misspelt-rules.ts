// A rule with a misspelt path does nothing, so a list that was to be joined is replaced without a word. But a rule may
// also match nothing for a good reason, such as that no file of this environment has the key. So it counts as a mistake
// only where a key with nearly its name has no rule, and two layers would be merged there.

import type { Value } from "../cty/value.ts";
import type { Problem } from "../errors/problem.ts";
import { quote } from "../errors/quote.ts";
import { isWithin } from "../errors/suggest.ts";
import { describePlace } from "../errors/text.ts";
import type { Rule } from "../merge/options/settings.ts";
import { NearNames } from "./near-names.ts";
import { Matches, type Outline, outlineOf } from "./outline.ts";
import type { Report } from "./report.ts";

/** `own` are the caller's rules, and `all` has the preset's too. */
export function reportMisspeltRules(
  layers: readonly Value[],
  { own, all }: { readonly own: readonly Rule[]; readonly all: readonly Rule[] },
  report: Report,
): void {
  const suspects = own.filter(({ optional }) => !optional);
  if (suspects.length === 0) return;
  const whole = [outlineOf(layers)];
  const embedded = all.filter(({ local }) => local.embedded);
  for (const outline of placesOf(embedded, new Matches(whole))) outline.isOpen = true;
  const top = new Matches(whole);
  const idle = suspects.filter(({ path }) => {
    const { found, mayHaveMore } = top.along(path);
    return found.length === 0 && !mayHaveMore;
  });
  if (idle.length === 0) return;
  // A path that ends in `**` speaks of no key in particular.
  const particular = all.filter(({ path }) => path.at(-1)?.kind !== "**");
  const search = new SlipSearch(top, placesOf(particular, top));
  for (const rule of idle) {
    const slip = search.slipIn(rule);
    if (slip) report.add(describeSlip(rule, slip));
  }
}

function placesOf(rules: readonly Rule[], top: Matches): Set<Outline> {
  const distinct = new Set(rules.map(({ path }) => top.along(path)));
  return new Set([...distinct].flatMap(({ found }) => found));
}

interface Slip {
  readonly written: string;
  readonly meant: string;
  readonly outline: Outline;
}

/** The members of some places that have no rule, although two layers would be merged there. */
interface Unruled {
  readonly byKey: ReadonlyMap<string, Matches>;
  readonly keys: NearNames;
}

class SlipSearch {
  private readonly unruled = new Map<Matches, Unruled>();

  constructor(
    private readonly top: Matches,
    private readonly ruled: ReadonlySet<Outline>,
  ) {}

  /** A key that, put in the place of one key of the rule's path, would give the rule work to do. */
  slipIn({ path }: Rule): Slip | undefined {
    let parents = this.top;
    for (const [position, step] of path.entries()) {
      if (parents.found.length === 0) break;
      if ("key" in step) {
        const rest = path.slice(position + 1);
        const hasWork = (start: Matches): boolean => start.along(rest).found.some((end) => !this.ruled.has(end));
        const { byKey, keys } = this.unruledIn(parents);
        // This refuses a call, so letter case counts here: `PORTS` and `ports` may well be two keys.
        for (const meant of keys.of(step.key).filter((key) => isWithin(2, step.key, key))) {
          const places = byKey.get(meant) as Matches;
          const outline = hasWork(places) && places.found.find((one) => hasWork(new Matches([one])));
          if (outline) return { written: step.key, meant, outline };
        }
      }
      parents = parents.after(step);
    }
    return undefined;
  }

  private unruledIn(parents: Matches): Unruled {
    const known = this.unruled.get(parents);
    if (known) return known;
    const byKey = new Map<string, Matches>();
    for (const [key, members] of parents.byKey()) {
      const found = members.filter((one) => one.containers.size > 1 && !this.ruled.has(one));
      if (key !== undefined && found.length > 0) byKey.set(key, new Matches(found));
    }
    const unruled = { byKey, keys: new NearNames([...byKey.keys()]) };
    this.unruled.set(parents, unruled);
    return unruled;
  }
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
