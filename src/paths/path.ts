// The one path language.

/** A step that leads to at most one member. */
export type SingleStep =
  | { readonly kind: "key"; readonly key: string }
  /** A negative one counts from the end. */
  | { readonly kind: "position"; readonly position: number }
  /** As in a JSON Pointer: a key in a mapping, and a position in a sequence. */
  | { readonly kind: "token"; readonly key: string }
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
