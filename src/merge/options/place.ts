// Rules are matched by following all of their paths at once, one step at a time, so `**` never backtracks.

import { isWildcard } from "../../paths/path.ts";
import type { MergeOptions, Rule, Settings } from "./settings.ts";
import { NO_LOCAL_SETTINGS } from "./settings.ts";

/** How far along its path one rule is. At the path's length it ends here, and one further it holds by inheritance. */
interface Progress {
  readonly rule: Rule;
  readonly step: number;
  /** Orders by rule, then by step. The next step has the next number. */
  readonly id: number;
}

/** What the options may do at a place or anywhere below it. */
interface Reach {
  readonly deletesNulls: boolean;
  readonly knocksOut: boolean;
  readonly readsDirectives: boolean;
  readonly combinesLists: boolean;
  readonly displacesKeys: boolean;
  readonly changesShapes: boolean;
}

/** What the options mean at some path. Paths that the rules cannot tell apart share one place. */
export class Place {
  readonly settings: Settings;
  readonly reach: Reach;
  /** Whether the options speak of this very place, rather than reach it by inheritance or `**`. */
  readonly isAimedAt: boolean;

  private readonly named = new Map<string, Place | undefined>();
  private other: Place | undefined;
  private unwrapped: Place | undefined;

  static top(options: MergeOptions): Place {
    let id = 0;
    const starts = options.rules.map((rule) => {
      const start = { rule, step: 0, id };
      id += rule.path.length + 2;
      return start;
    });
    return new Place(options, closure(starts), new Map(), { isAimedAt: true });
  }

  private constructor(
    readonly options: MergeOptions,
    private readonly progress: readonly Progress[],
    private readonly places: Map<string, Place>,
    given: { readonly isAimedAt?: boolean; readonly settings?: Partial<Settings> } = {},
  ) {
    const settings = { ...options.settings, ...NO_LOCAL_SETTINGS };
    const possible: Partial<Settings>[] = [settings];
    for (const { rule, step } of progress) {
      const next = rule.path[step];
      if (step === rule.path.length) Object.assign(settings, rule.local);
      if (!next) Object.assign(settings, rule.settings);
      // What this place overrides can come back below it.
      if (next || !rule.inherit) possible.push(rule.settings, rule.local);
      if (next && "key" in next) this.named.set(next.key, undefined);
    }
    if (progress.some(({ rule }) => !rule.inherit)) {
      possible.push(options.settings, ...progress.map(({ rule }) => rule.settings));
    }
    this.settings = Object.assign(settings, given.settings);
    this.reach = reachOf(possible);
    this.isAimedAt = given.isAimedAt ?? progress.some(aimsHere);
  }

  /** The place of any element of a sequence. What `as_list` has just put into one must not be wrapped again. */
  element(): Place {
    const any = this.child(undefined);
    if (!this.settings.as_list || !any.settings.as_list) return any;
    this.unwrapped ??= any.with({ as_list: false });
    return this.unwrapped;
  }

  /** The place of the member with this key. */
  child(key: string | undefined): Place {
    if (key === undefined || !this.named.has(key)) {
      this.other ??= this.advance(undefined);
      return this.other;
    }
    const place = this.named.get(key) ?? this.advance(key);
    this.named.set(key, place);
    return place;
  }

  /** The place of a document that is embedded here. */
  inside(): Place {
    return this.with({ embedded: undefined });
  }

  private with(changes: Partial<Settings>): Place {
    const given = { isAimedAt: this.isAimedAt, settings: { ...this.settings, ...changes } };
    return new Place(this.options, this.progress, this.places, given);
  }

  private advance(key: string | undefined): Place {
    const progress = closure(this.progress.flatMap((one) => progressInto(one, key)));
    const name = progress.map(({ id }) => id).join();
    const place = this.places.get(name) ?? new Place(this.options, progress, this.places);
    this.places.set(name, place);
    return place;
  }
}

function reachOf(possible: readonly Partial<Settings>[]): Reach {
  return {
    deletesNulls: possible.some((some) => some.null_strategy === "delete"),
    knocksOut: possible.some((some) => some.knockout_prefix !== undefined),
    readsDirectives: possible.some((some) => some.patch_directives),
    combinesLists: possible.some((some) => (some.list_merge_strategy ?? "replace") !== "replace"),
    displacesKeys: possible.some((some) => some.exclusive_keys?.length),
    changesShapes: possible.some((some) => some.as_list || some.resolver),
  };
}

function aimsHere({ rule: { path, settings }, step }: Progress): boolean {
  const last = path.at(-1);
  if (step !== path.length || !last || isWildcard(last) || path.some(({ kind }) => kind === "**")) return false;
  return settings.list_merge_strategy === "merge_by_key" || settings.merge_keys !== undefined;
}

function progressInto(progress: Progress, key: string | undefined): Progress[] {
  const { path, inherit } = progress.rule;
  const next = path[progress.step];
  if (progress.step > path.length || next?.kind === "**") return [progress];
  const matches = next ? next.kind === "*" || ("key" in next && next.key === key) : inherit;
  return matches ? [onward(progress)] : [];
}

function onward({ rule, step, id }: Progress): Progress {
  return { rule, step: step + 1, id: id + 1 };
}

/** Adds what follows when a `**` stands for no step at all. */
function closure(progress: readonly Progress[]): readonly Progress[] {
  if (progress.length === 0) return progress;
  const all = progress.flatMap((one) => (one.rule.path[one.step]?.kind === "**" ? [one, onward(one)] : [one]));
  return [...new Map(all.map((one) => [one.id, one])).values()].sort((a, b) => a.id - b.id);
}
