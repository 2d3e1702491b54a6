// Checks `levels` and the options that depend on it, and ties each path in them to the level that it starts from.

import { InputError, LimitError } from "../errors/errors.ts";
import { figure, MAX_DEPTH } from "../errors/limits.ts";
import { isIdentifier, quote } from "../errors/quote.ts";
import { nearestFirst } from "../errors/suggest.ts";
import { follow, type Lookup } from "../paths/follow.ts";
import { parsePath } from "../paths/parse.ts";
import { isSinglePath, type Path, type SinglePath } from "../paths/path.ts";
import type { Field } from "./fields.ts";
import type { NamedElement } from "./names.ts";

/** A name for each level, outermost first. A level whose name is null is left out of the entries. */
export type LevelNames = readonly (string | null)[];

/** A path such as `network.region`: the number of its level, and the steps into that level's element. */
export class LevelPath {
  private last: { readonly element: NamedElement; readonly lookup: Lookup } | undefined;

  constructor(
    readonly level: number,
    readonly steps: SinglePath,
  ) {}

  /**
   * Where the path leads for an entry, given the entry's element at each level. The entries of one parent come one
   * after another, so the last answer is kept: a selector would otherwise search the parent's list once for each.
   */
  follow(elements: readonly NamedElement[]): Lookup {
    const element = elements[this.level] as NamedElement;
    if (this.last?.element !== element) {
      this.last = { element, lookup: follow(element.value, this.steps, element.trail) };
    }
    return this.last.lookup;
  }
}

/** `name` is what errors call the path. Text that is exactly a level's name is that level, whatever it holds. */
export function readLevelPath(given: string | Path, name: string, levels: LevelNames): LevelPath {
  if (typeof given === "string" && levels.includes(given)) return new LevelPath(levels.indexOf(given), []);
  const [first, ...steps] = typeof given === "string" ? parseFromLevel(given, name) : given;
  const start = first?.kind === "key" || first?.kind === "token" ? first.key : undefined;
  if (start === undefined || !levels.includes(start)) {
    const names = nearestFirst(
      start ?? "",
      levels.filter((level) => level !== null),
    );
    const fault =
      start === undefined ? "does not start with a level's name" : `starts with ${quote(start)}, which names no level`;
    const advice =
      names.length > 0 ? `start it with one of ${names.map(quote).join(", ")}` : "name that level in levels";
    throw new InputError(`${name} ${fault}; ${advice}`);
  }
  if (!isSinglePath(steps)) {
    throw new InputError(`${name} must lead to one value, so it cannot have * or **; name a key or position there`);
  }
  return new LevelPath(levels.indexOf(start), steps);
}

/**
 * Templates elsewhere make people write `{0}` in `key_format`, or braces in `parent_attributes`. Such text gives no
 * steps, so that its error lists the levels. The parser's advice on the syntax of paths would lead astray.
 */
function parseFromLevel(text: string, name: string): Path {
  return /^[\d{$%]/.test(text) ? [] : parsePath(text, { name });
}

/** The most levels above an entry. It is more than the limit on depth, since a combination adds levels without depth. */
export const MAX_LEVELS = 2 * MAX_DEPTH;

export function tooManyLevels(cause: string): LimitError {
  return new LimitError(
    `${cause} would put more than the limit of ${figure(MAX_LEVELS)} levels above an entry; use fewer`,
  );
}

export function checkLevels(levels: LevelNames, fields: readonly Field[]): void {
  // The walk would give no entry for so many, and each path is looked up among the names.
  if (levels.length > MAX_LEVELS + 1) throw tooManyLevels("options.levels");
  const seen = new Set<string | null>();
  for (const [index, name] of levels.entries()) {
    if (name !== null && seen.has(name)) {
      throw new InputError(
        `options.levels[${index}] repeats the name ${quote(name)}; give each level a name of its own, or null`,
      );
    }
    seen.add(name);
  }
  const followed = fields.flat().map(({ key }) => (isIdentifier(key) ? key : quote(key)));
  if (fields.length === 0 ? levels.length > 0 : levels.length === followed.length + 1) return;
  if (fields.length === 0) {
    throw new InputError('options.levels is empty; write a name for each level, as in ["network", "subnet"]');
  }
  throw new InputError(
    `options.levels must have ${followed.length + 1} names, not ${levels.length}: one for the elements of value, ` +
      `then one for ${followed.length > 1 ? "each of " : ""}${followed.join(", ")}; ` +
      "write null for a level that the entries do not need",
  );
}
