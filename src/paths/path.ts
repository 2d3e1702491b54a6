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
