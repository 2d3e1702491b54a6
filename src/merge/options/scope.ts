/**
 * Says which options hold at which path. `settings.ts` lists the options, and `presets.ts` has the ready-made sets.
 *
 * A scope has the options of the top, overridden by each rule that holds there, with the later rule winning. The engine
 * walks down from scope to scope beside the values. Each scope knows where it stands in the tree of the rules' paths
 * (`rule-tree.ts`), so a step down never looks at the path behind it. Scopes are remembered, so the rules are matched
 * once for all the paths that they cannot tell apart, such as all the elements of a list.
 *
 * @example
 * // With the rule { path = "spec.ports", list_merge_strategy = "union" }:
 * const spec = Scope.top(options).child("spec");
 * spec.settings.list_merge_strategy; // "replace"
 * spec.child("ports").settings.list_merge_strategy; // "union"
 */

import type { Step } from "../../errors/trail.ts";
import { isWildcard } from "../../paths/path.ts";
import { Fork, type Holding, type Reach, reachOf } from "./rule-tree.ts";
import { type InheritedSettings, type MergeOptions, NO_LOCAL_SETTINGS, type Settings } from "./settings.ts";

/** "top of a part" is where `patch` starts a merge inside a larger value. */
type Level = "top" | "top of a part" | "below";

const UNWRAPPED: Partial<Settings> = { as_list: false };
const NOT_EMBEDDED: Partial<Settings> = { embedded: undefined };

/** For a small merge, making its scopes costs as much as merging. So calls with the same options share them. */
const tops = new WeakMap<MergeOptions, Scope>();

/** What the options mean at some path. Paths that the rules cannot tell apart share one scope. */
export class Scope {
  readonly settings: Settings;
  readonly reach: Reach;
  /** Whether the options speak of this very path. See `wayByKey` for what depends on this. */
  readonly isAimedAt: boolean;

  /** The rules that hold here, in their order. */
  private readonly holding: readonly Holding[];
  /** The forks from which a rule goes on by a key. Every other key, and every position, leads to `other`. */
  private readonly naming: readonly Fork[];
  private readonly named = new Map<string, Scope>();
  private other: Scope | undefined;
  private variants: Map<Partial<Settings>, Scope> | undefined;
  private asTop: Scope | undefined;

  static top(options: MergeOptions): Scope {
    const known = tops.get(options);
    if (known) return known;
    const top = new Scope(options, Fork.top(options.rules), new Map(), "top");
    tops.set(options, top);
    return top;
  }

  private constructor(
    readonly options: MergeOptions,
    private readonly forks: readonly Fork[],
    private readonly scopes: Map<string, Scope>,
    private readonly level: Level,
    overrides?: Partial<Settings>,
    /** What overrides the settings of all the scopes below too. */
    private readonly forced?: Partial<Settings>,
  ) {
    this.holding = forks.flatMap(({ holding }) => holding).sort((a, b) => a.rank - b.rank);
    this.naming = forks.filter(({ byKey }) => byKey.size > 0);
    const settings = { ...options.settings, ...NO_LOCAL_SETTINGS };
    for (const { rule, endsHere } of this.holding) Object.assign(settings, endsHere && rule.local, rule.settings);
    this.settings = Object.assign(settings, overrides);
    // Below a rule that is not inherited, the settings that it has overridden here hold again.
    const overridden = forks.some(({ hasUninherited }) => hasUninherited)
      ? [options.settings, ...this.holding.map(({ rule }) => rule.settings)]
      : [];
    this.reach = reachOf([settings, ...overridden], forks);
    this.isAimedAt = isAimedAt(level, options, this.holding);
  }

  /** The scope of any element of a list. `as_list` is off there, or it would wrap again what it has just wrapped. */
  element(): Scope {
    const any = this.child(undefined);
    if (!this.settings.as_list || !any.settings.as_list) return any;
    return any.with(UNWRAPPED);
  }

  /** The scope of the member with this key. */
  child(key: string | undefined): Scope {
    if (key !== undefined) {
      for (const { byKey } of this.naming) if (byKey.has(key)) return this.namedChild(key);
    }
    this.other ??= this.advance(undefined);
    return this.other;
  }

  /** The scope to which these steps lead from here. */
  at(steps: readonly Step[]): Scope {
    return steps.reduce<Scope>((scope, step) => scope.child(typeof step === "string" ? step : undefined), this);
  }

  /** Whether an option has its value here from a rule, rather than from the top. */
  isSetByRule(option: keyof InheritedSettings): boolean {
    return this.holding.some(({ rule }) => rule.settings[option] !== undefined);
  }

  /** Whether a rule of the caller's own sets one of these options here. */
  isSetByCaller(...options: readonly (keyof Settings)[]): boolean {
    return this.holding.some(({ rule: { isOfPreset, settings, local }, endsHere }) => {
      if (isOfPreset) return false;
      const set: Partial<Settings> = endsHere ? { ...settings, ...local } : settings;
      return options.some((option) => set[option] !== undefined);
    });
  }

  /** The scope of a document that is embedded here. */
  inside(): Scope {
    return this.with(NOT_EMBEDDED);
  }

  /**
   * Call this on the top scope. It gives the top scope for a merge of only the part at `steps`, as in `patch`. A rule
   * that starts with `**` counts those steps, so `**.containers` holds for a merge at `spec.containers`. The path of
   * any other rule starts at that part.
   */
  startingAt(steps: readonly Step[]): Scope {
    const there = this.at(steps);
    if (there.asTop) return there.asTop;
    const forks = [...there.forks.filter(({ floats }) => floats), ...this.forks.filter(({ floats }) => !floats)];
    there.asTop = new Scope(this.options, forks, this.scopes, "top of a part");
    return there.asTop;
  }

  /** This scope with other settings. The result is remembered by `changes`, so that should be a constant. */
  with(changes: Partial<Settings>): Scope {
    return this.variant(changes, this.scopes, this.forced);
  }

  /** Like `with`, but the changes also hold in all the scopes below. */
  withFromHereDown(changes: Partial<Settings>): Scope {
    return this.forced === changes ? this : this.variant(changes, new Map(), changes);
  }

  private variant(
    changes: Partial<Settings>,
    scopes: Map<string, Scope>,
    forced: Partial<Settings> | undefined,
  ): Scope {
    this.variants ??= new Map();
    const scope =
      this.variants.get(changes) ??
      new Scope(this.options, this.forks, scopes, this.level, { ...this.settings, ...changes }, forced);
    this.variants.set(changes, scope);
    return scope;
  }

  private namedChild(key: string): Scope {
    let scope = this.named.get(key);
    if (!scope) {
      scope = this.advance(key);
      this.named.set(key, scope);
    }
    return scope;
  }

  private advance(key: string | undefined): Scope {
    const forks = Fork.inside(this.forks, key);
    const name = forks.map(({ id }) => id).join();
    const scope =
      this.scopes.get(name) ?? new Scope(this.options, forks, this.scopes, "below", this.forced, this.forced);
    this.scopes.set(name, scope);
    return scope;
  }
}

/**
 * The options speak of a path if they do not merely reach it by inheritance or `**`. The top always counts. The top of a
 * part counts only if the call asks for merging by key. Below, a rule must end there in a name and ask for that.
 */
function isAimedAt(level: Level, options: MergeOptions, holding: readonly Holding[]): boolean {
  if (level === "below") return holding.some(aimsHere);
  return level === "top" || Scope.top(options).settings.list_merge_strategy === "merge_by_key";
}

function aimsHere({ rule: { path, settings }, endsHere }: Holding): boolean {
  const last = path.at(-1);
  if (!endsHere || !last || isWildcard(last) || path.some(({ kind }) => kind === "**")) return false;
  return settings.list_merge_strategy === "merge_by_key" || settings.merge_keys !== undefined;
}
