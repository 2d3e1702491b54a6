/**
 * Says which options hold at which path. `settings.ts` lists the options, and `presets.ts` has the ready-made sets.
 *
 * A scope has the options of the top, overridden by each rule that holds there, with the later rule winning. The engine
 * walks down from scope to scope beside the values. Each scope knows how far every rule's path has matched
 * (`Progress` in `paths/path.ts`), so a step down never looks at the path behind it. Scopes are remembered, so the rules are
 * matched once for all the paths that they cannot tell apart, such as all the elements of a list.
 *
 * @example
 * // With the rule { path = "spec.ports", list_merge_strategy = "union" }:
 * const spec = Scope.top(options).child("spec");
 * spec.settings.list_merge_strategy; // "replace"
 * spec.child("ports").settings.list_merge_strategy; // "union"
 */

import type { Step } from "../../errors/trail.ts";
import { isWildcard, type Path, type Progress, progressAt, progressInside } from "../../paths/path.ts";
import type { InheritedSettings, MergeOptions, Rule, Settings } from "./settings.ts";
import { NO_LOCAL_SETTINGS } from "./settings.ts";

/** A rule that holds at some scope, or may yet hold below it. */
interface LiveRule {
  readonly rule: Rule;
  /** Its position among the rules. */
  readonly rank: number;
  /** The rule's path, followed by `*.**` if what lies below inherits the rule. */
  readonly pattern: Path;
  readonly progress: Progress;
}

/** "top of a part" is where `patch` starts a merge inside a larger value. */
type Level = "top" | "top of a part" | "below";

const UNWRAPPED: Partial<Settings> = { as_list: false };
const NOT_EMBEDDED: Partial<Settings> = { embedded: undefined };

const ALL_BELOW: Path = [{ kind: "*" }, { kind: "**" }];

/**
 * What the options may do at a scope or anywhere below it. If they can do nothing, a value is taken without a look
 * inside.
 */
interface Reach {
  readonly deletesNulls: boolean;
  readonly knocksOut: boolean;
  readonly judgesMarkers: boolean;
  readonly keepsEarlier: boolean;
  readonly readsDirectives: boolean;
  readonly combinesLists: boolean;
  readonly displacesKeys: boolean;
  readonly changesShapes: boolean;
  readonly hasChecks: boolean;
}

/** For a small merge, making its scopes costs as much as merging. So calls with the same options share them. */
const tops = new WeakMap<MergeOptions, Scope>();

/** What the options mean at some path. Paths that the rules cannot tell apart share one scope. */
export class Scope {
  readonly settings: Settings;
  readonly reach: Reach;
  /** Whether the options speak of this very path. See `wayByKey` for what depends on this. */
  readonly isAimedAt: boolean;

  /** The scope under each key that some rule names here. Every other key, and every position, leads to `other`. */
  private readonly named = new Map<string, Scope | undefined>();
  /** The rules that go on only under certain keys, by key, and those that go on under any. A key tries no others. */
  private readonly rulesByKey = new Map<string, LiveRule[]>();
  private readonly rulesForAnyKey: LiveRule[] = [];
  private other: Scope | undefined;
  private variants: Map<Partial<Settings>, Scope> | undefined;
  private asTop: Scope | undefined;

  static top(options: MergeOptions): Scope {
    const known = tops.get(options);
    if (known) return known;
    const rules = options.rules.map((rule, rank) => {
      const pattern = rule.inherit ? [...rule.path, ...ALL_BELOW] : rule.path;
      return { rule, rank, pattern, progress: progressAt(pattern, 0) };
    });
    const top = new Scope(options, rules, new Map(), "top");
    tops.set(options, top);
    return top;
  }

  private constructor(
    readonly options: MergeOptions,
    private readonly rules: readonly LiveRule[],
    private readonly scopes: Map<string, Scope>,
    private readonly level: Level,
    overrides?: Partial<Settings>,
    /** What overrides the settings of all the scopes below too. */
    private readonly forced?: Partial<Settings>,
  ) {
    const settings = { ...options.settings, ...NO_LOCAL_SETTINGS };
    // All the settings that may hold here or below, from which `reach` is worked out.
    const possible: Partial<Settings>[] = [settings];
    for (const live of rules) {
      const { rule, progress } = live;
      this.fileByNextStep(live);
      for (const position of progress) {
        const next = rule.path[position];
        if (position === rule.path.length) Object.assign(settings, rule.local);
        if (!next) Object.assign(settings, rule.settings);
        // A rule whose path goes on may hold further down.
        if (next || !rule.inherit) possible.push(rule.settings, rule.local);
        if (next && "key" in next) this.named.set(next.key, undefined);
      }
    }
    // Below a rule that is not inherited, the settings that it has overridden here hold again.
    if (rules.some(({ rule }) => !rule.inherit)) {
      possible.push(options.settings, ...rules.map(({ rule }) => rule.settings));
    }
    this.settings = Object.assign(settings, overrides);
    this.reach = reachOf(possible);
    this.isAimedAt = isAimedAt(level, options, rules);
  }

  /** The scope of any element of a list. `as_list` is off there, or it would wrap again what it has just wrapped. */
  element(): Scope {
    const any = this.child(undefined);
    if (!this.settings.as_list || !any.settings.as_list) return any;
    return any.with(UNWRAPPED);
  }

  /** The scope of the member with this key. */
  child(key: string | undefined): Scope {
    if (key === undefined || !this.named.has(key)) {
      this.other ??= this.advance(undefined);
      return this.other;
    }
    const scope = this.named.get(key) ?? this.advance(key);
    this.named.set(key, scope);
    return scope;
  }

  /** The scope to which these steps lead from here. */
  at(steps: readonly Step[]): Scope {
    return steps.reduce<Scope>((scope, step) => scope.child(typeof step === "string" ? step : undefined), this);
  }

  /** Whether an option has its value here from a rule, rather than from the top. */
  isSetByRule(option: keyof InheritedSettings): boolean {
    const holdsHere = ({ rule, progress }: LiveRule): boolean => progress.some((at) => at >= rule.path.length);
    return this.rules.some((live) => live.rule.settings[option] !== undefined && holdsHere(live));
  }

  /** Whether a rule of the caller's own sets one of these options here. */
  isSetByCaller(...options: readonly (keyof Settings)[]): boolean {
    return this.rules.some(({ rule: { isOfPreset, path, settings, local }, progress }) => {
      if (isOfPreset || progress.every((at) => at < path.length)) return false;
      const set: Partial<Settings> = progress.includes(path.length) ? { ...settings, ...local } : settings;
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
    const floats = ({ rule }: LiveRule): boolean => rule.path[0]?.kind === "**";
    const there = this.at(steps);
    if (there.asTop) return there.asTop;
    const rules = [...there.rules.filter(floats), ...this.rules.filter((one) => !floats(one))];
    rules.sort((a, b) => a.rank - b.rank);
    there.asTop = new Scope(this.options, rules, this.scopes, "top of a part");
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
      new Scope(this.options, this.rules, scopes, this.level, { ...this.settings, ...changes }, forced);
    this.variants.set(changes, scope);
    return scope;
  }

  private fileByNextStep(live: LiveRule): void {
    const steps = live.progress.flatMap((position) => live.pattern[position] ?? []);
    if (steps.some(isWildcard)) {
      this.rulesForAnyKey.push(live);
      return;
    }
    for (const key of new Set(steps.flatMap((step) => ("key" in step ? [step.key] : [])))) {
      const others = this.rulesByKey.get(key);
      if (others) others.push(live);
      else this.rulesByKey.set(key, [live]);
    }
  }

  private advance(key: string | undefined): Scope {
    const forKey = key === undefined ? undefined : this.rulesByKey.get(key);
    const candidates = [...this.rulesForAnyKey, ...(forKey ?? [])].sort((a, b) => a.rank - b.rank);
    const rules = candidates.flatMap((one) => {
      const progress = progressInside(one.pattern, one.progress, (step) => "key" in step && step.key === key);
      return progress.length > 0 ? [{ ...one, progress }] : [];
    });
    const name = rules.map(({ rank, progress }) => `${rank}:${progress}`).join(" ");
    const scope =
      this.scopes.get(name) ?? new Scope(this.options, rules, this.scopes, "below", this.forced, this.forced);
    this.scopes.set(name, scope);
    return scope;
  }
}

function reachOf(possible: readonly Partial<Settings>[]): Reach {
  return {
    deletesNulls: possible.some((some) => some.null_strategy === "delete"),
    knocksOut: possible.some((some) => some.knockout_prefix !== undefined),
    judgesMarkers: possible.some((some) => some.unmatched_markers === "error"),
    keepsEarlier: possible.some((some) => (some.conflict_strategy ?? "last") !== "last"),
    readsDirectives: possible.some((some) => some.patch_directives),
    combinesLists: possible.some((some) => (some.list_merge_strategy ?? "replace") !== "replace"),
    displacesKeys: possible.some((some) => some.exclusive_keys?.length || some.choices?.length),
    changesShapes: possible.some((some) => some.as_list || some.resolver),
    hasChecks: possible.some((some) => some.checks?.length),
  };
}

/**
 * The options speak of a path if they do not merely reach it by inheritance or `**`. The top always counts. The top of a
 * part counts only if the call asks for merging by key. Below, a rule must end there in a name and ask for that.
 */
function isAimedAt(level: Level, options: MergeOptions, rules: readonly LiveRule[]): boolean {
  if (level === "below") return rules.some(aimsHere);
  return level === "top" || Scope.top(options).settings.list_merge_strategy === "merge_by_key";
}

function aimsHere({ rule: { path, settings }, progress }: LiveRule): boolean {
  const last = path.at(-1);
  if (!progress.includes(path.length) || !last || isWildcard(last) || path.some(({ kind }) => kind === "**"))
    return false;
  return settings.list_merge_strategy === "merge_by_key" || settings.merge_keys !== undefined;
}
