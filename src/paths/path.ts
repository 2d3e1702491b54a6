/**
 * The one path language, which errors, rules, `get`, `patch` and references all share. It is Terraform's own syntax for
 * attributes and indexes, with wildcards and selectors added. A text that starts with `/` is a JSON Pointer (RFC 6901).
 *
 * `parse.ts` reads a text into the steps below, and `errors/trail.ts` prints the way to a place. `follow.ts` follows a path to
 * its one place, `select.ts` finds all that a path with wildcards matches, and `edit.ts` changes those places.
 * `flat/` turns a value into a map from paths to leaves, and back.
 *
 * @example
 * const path = parsePath("spec.containers[name=app].image", { name: "path" });
 * if (isSinglePath(path)) follow(pod, path); // { kind: "found", value, trail }
 */

/** A step that leads to at most one member. */
export type SingleStep =
  | { readonly kind: "key"; readonly key: string }
  /** A negative one counts from the end. */
  | { readonly kind: "position"; readonly position: number }
  /** As in a JSON Pointer (RFC 6901): a key in a map, and a position in a list. */
  | { readonly kind: "token"; readonly key: string }
  /** As in `[name=app]`: the one element of a list whose attribute is written as this text. */
  | { readonly kind: "selector"; readonly attribute: string; readonly text: string };

/** `*` is any one member, and `**` any number of steps. */
export type Wildcard = { readonly kind: "*" } | { readonly kind: "**" };

export type PathStep = SingleStep | Wildcard;
export type Path = readonly PathStep[];

/** A path that leads to at most one place. */
export type SinglePath = readonly SingleStep[];

export function isWildcard(step: PathStep): step is Wildcard {
  return step.kind === "*" || step.kind === "**";
}

export function isSinglePath(path: Path): path is SinglePath {
  return !path.some(isWildcard);
}

/** The position that a key of digits stands for. */
export function positionIn(key: string): number | undefined {
  return /^(?:0|[1-9]\d*)$/.test(key) ? Number(key) : undefined;
}

// How a path with wildcards is matched, for `get` and `patch` and for the rules of a merge alike. All ways through the
// path are followed at once, one member at a time, so `**` never backtracks and never finds a place twice.

/**
 * The positions in a path of the steps that may come next. The path's length stands for a match. For `**.a` it is
 * `[0, 1]` at the top and under any other key, and `[0, 1, 2]` under the key `a`.
 */
export type Progress = readonly number[];

/** The progress at `position`, and at the next one too if a `**` there stands for no step. */
export function progressAt(path: Path, position: number): Progress {
  return path[position]?.kind === "**" ? [position, ...progressAt(path, position + 1)] : [position];
}

/** The progress once the step at `position` has led to a member. A `**` stays, since it may lead further. */
export function progressAfter(path: Path, position: number): Progress {
  return progressAt(path, path[position]?.kind === "**" ? position : position + 1);
}

/** The progress inside one member, ascending. `leadsThere` says whether a step that is no wildcard names that member. */
export function progressInside(path: Path, progress: Progress, leadsThere: (step: SingleStep) => boolean): Progress {
  const next = progress.flatMap((position) => {
    const step = path[position];
    return step && (isWildcard(step) || leadsThere(step)) ? progressAfter(path, position) : [];
  });
  return [...new Set(next)].sort((a, b) => a - b);
}
