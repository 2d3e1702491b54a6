// Finds the path at which each file is mounted, from its name and the patterns of `mounts`.

import { mayBeNull, mayStartWith } from "../cty/unknown.ts";
import type { Given } from "../documents/read-layers.ts";
import { blaming, InputError, LimitError, mistakeAt, UnknownResult } from "../errors/errors.ts";
import { figure, MAX_PATTERN_STEPS } from "../errors/limits.ts";
import type { Words } from "../errors/problem.ts";
import { quote, quoteAll } from "../errors/quote.ts";
import { didYouMean } from "../errors/suggest.ts";
import { placeOfLayer, type Text } from "../errors/text.ts";
import { describePath, formatPath } from "../errors/trail.ts";
import { NamePattern } from "./name-pattern.ts";
import { Report } from "./report.ts";

/** One entry of the option. */
export interface Mount {
  /** What errors call it, as in `options.mounts["teams/*.yaml"]`. */
  readonly name: string;
  readonly pattern: string;
  readonly path: readonly (string | { readonly placeholder: string })[];
}

export interface Assigned {
  /** The elements of the first argument, each with its `mountedAt`. */
  readonly given: readonly Given[];
  /** The texts whose path ends in a placeholder. They make that key even if they are empty. */
  readonly keyMakers: readonly Text[];
  /** The paths, and the starts of paths, whose last key is the text of a placeholder. */
  readonly named: readonly (readonly string[])[];
}

interface Found {
  readonly keys: readonly string[];
  readonly mount: Mount;
}

/** The work of matching one name against one pattern is at most the product of their lengths. */
const STEPS_PER_NAME = 100_000;

export function assignPaths(elements: readonly Given[], mounts: readonly Mount[]): Assigned {
  const patterns = new Patterns(mounts);
  const report = new Report();
  const keyMakers: Text[] = [];
  const named: (readonly string[])[] = [];
  const given = elements.map((element) => {
    const { value, ...label } = element;
    // An unknown string may prove null, which needs no pattern. The result is unknown anyway.
    if (value.kind === "null" || (value.kind === "unknown" && mayStartWith(value, ""))) return element;
    const text = value.kind === "string" ? { ...label, content: value.value } : placeOfLayer(label).text;
    const found = report.attempt(() => patterns.find(text, mayBeNull(value)));
    if (!found) return element;
    const { keys, mount } = found;
    if (endsInPlaceholder(found) && !text.isValueLayer) keyMakers.push({ ...text, mountedAt: keys });
    named.push(...mount.path.flatMap((step, index) => (typeof step === "string" ? [] : [keys.slice(0, index + 1)])));
    return { ...element, mountedAt: keys };
  });
  report.failIfAny();
  return { given, keyMakers, named };
}

function endsInPlaceholder({ mount }: Found): boolean {
  return typeof mount.path.at(-1) === "object";
}

class Patterns {
  private readonly patterns: readonly (readonly [NamePattern, Mount])[];
  private stepsLeft = MAX_PATTERN_STEPS;

  constructor(mounts: readonly Mount[]) {
    this.patterns = blaming({ parameter: "options" }, () => mounts.map((mount) => [compile(mount), mount] as const));
  }

  find(text: Text, mayBeLeftOut: boolean): Found | undefined {
    const place = { text, offset: 0 };
    const [first, ...others] = text.isNamed ? this.matches(text.name) : [];
    if (!first && !text.isValueLayer) throw mistakeAt(place, text.isNamed ? this.unmatched() : UNNAMED);
    const rival = others.find(({ keys }) => formatPath(keys) !== formatPath(first?.keys ?? []));
    if (!first || !rival) return others.find(endsInPlaceholder) ?? first;
    if (mayBeLeftOut) throw new UnknownResult();
    const [one, other] = [first, rival].map(
      ({ mount, keys }) => `${quote(mount.pattern)} puts it at ${describePath(keys)}`,
    );
    throw mistakeAt(place, {
      says: `the name of this file fits two patterns: ${one}, but ${other}`,
      advice: "move or rename the file",
      inCall: "the patterns of mounts can be made narrower, so that only one fits",
    });
  }

  private matches(name: string): Found[] {
    this.stepsLeft += STEPS_PER_NAME;
    return this.patterns.flatMap(([pattern, mount]) => {
      if (!name.startsWith(pattern.start)) return [];
      this.stepsLeft -= pattern.text.length * name.length;
      if (this.stepsLeft < 0) throw tooManySteps();
      const texts = pattern.match(name);
      if (!texts) return [];
      const keys = mount.path.map((step) => (typeof step === "string" ? step : (texts.get(step.placeholder) ?? "")));
      return [{ keys, mount }];
    });
  }

  private unmatched(): Words {
    const patterns = this.patterns.map(([{ text }]) => text);
    return {
      says: "this file has no place in the result, since its name fits none of the patterns",
      advice: patterns.length > 0 ? `move or rename it to fit one of ${quoteAll(patterns)}` : undefined,
      inCall: "a further pattern in mounts can give such a file its path",
    };
  }
}

const UNNAMED: Words = {
  says: "this text has no name, so it has no place in the result",
  inCall: "mounts needs the name of each text in names",
};

function tooManySteps(): LimitError {
  const limit = `the limit of ${figure(MAX_PATTERN_STEPS)} steps (plus ${figure(STEPS_PER_NAME)} for each name)`;
  return new LimitError(
    `matching the names against mounts would take more than ${limit}; use fewer patterns, with placeholders`,
  );
}

function compile({ name, pattern: text, path }: Mount): NamePattern {
  const pattern = new NamePattern(text, name);
  for (const step of path) {
    if (typeof step === "string" || pattern.placeholders.includes(step.placeholder)) continue;
    const nearest = didYouMean(step.placeholder, pattern.placeholders);
    throw new InputError(`the path of ${name} has {${step.placeholder}}, which its pattern lacks${nearest}`);
  }
  return pattern;
}
