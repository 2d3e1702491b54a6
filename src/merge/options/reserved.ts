// The settings that only a preset can make, since they are too special to be promised as options. Like a rule's other
// local settings, each holds only where its path ends. And each gives way to a rule of the caller's about the same thing.

/** One of several things of which a map may have only one: a key that is not null, or a key with one of some values. */
export interface Alternative {
  readonly key: string;
  readonly values?: readonly string[];
}

/** On a list: no two elements may agree in these keys. An element that lacks the first key does not count. */
export interface Distinct {
  readonly kind: "distinct";
  readonly keys: readonly [string, ...string[]];
  readonly defaults?: Readonly<Record<string, string>>;
  /** A list beside this one, whose elements count too. */
  readonly alsoIn?: string;
  /** The way out, other than giving one of them another value. */
  readonly advice: string;
}

/** The names that are used inside this value must not have been dropped from a list that stands beside it. */
export interface Declared {
  readonly kind: "declared";
  /** The paths from this value to the names, with `*` for each element. */
  readonly uses: readonly string[];
  readonly list: string;
  /** The path from an element of `list` to its name. */
  readonly key: string;
  /** The path from this value to another list, whose elements declare their `name`. */
  readonly orIn?: string;
}

/** On a map: it must not have both. This is for what cannot be left to `choices`, where the later would win. */
export interface Apart {
  readonly kind: "apart";
  readonly alternatives: readonly [Alternative, Alternative];
  /** If set, it holds only inside a map that has this `kind`. */
  readonly within?: string;
  readonly advice: string;
}

export type Check = Distinct | Declared | Apart;

export interface ReservedSettings {
  /** What does not replace an earlier value here, although it comes later. See `merge/outranked.ts`. */
  readonly outranked: "earlier date" | "empty list" | undefined;
  /** Tells apart the elements of a list that share their merge keys. See `merge/lists/ties.ts`. */
  readonly tie_key: string | undefined;
  /** Of the alternatives in each group, the one that was set last removes the others. See `merge/choices.ts`. */
  readonly choices: readonly (readonly Alternative[])[];
  /** What must hold once all layers are merged. See `merge/checks/`. */
  readonly checks: readonly Check[];
}

export const NO_RESERVED_SETTINGS: ReservedSettings = {
  outranked: undefined,
  tie_key: undefined,
  choices: [],
  checks: [],
};
