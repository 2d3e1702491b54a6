// Rules are matched by following all of their paths at once, one step at a time, so `**` never backtracks.
import type { MergeOptions, Rule, Settings } from "./settings.ts";

/** How far along its path one rule is. */
interface Progress {
  readonly rule: Rule;
  readonly step: number;
  /** Orders by rule, then by step. The next step has the next number. */
  readonly id: number;
}

/** What the options mean at some path. Paths that the rules cannot tell apart share one place. */
export class Place {
  readonly settings: Settings;
  /** Whether that may happen here or anywhere below. */
  readonly deletes: boolean;
  readonly knocksOut: boolean;
  readonly combinesLists: boolean;

  private readonly named = new Map<string, Place | undefined>();
  private other: Place | undefined;

  static root(options: MergeOptions): Place {
    let id = 0;
    const starts = options.rules.map((rule) => {
      const start = { rule, step: 0, id };
      id += rule.path.length + 1;
      return start;
    });
    return new Place(options, closure(starts), new Map());
  }

  private constructor(
    private readonly base: Settings,
    private readonly progress: readonly Progress[],
    private readonly places: Map<string, Place>,
  ) {
    const settings = { ...base };
    const possible: Partial<Settings>[] = [settings];
    for (const { rule, step } of progress) {
      const next = rule.path[step];
      if (next === undefined) Object.assign(settings, rule.settings);
      else possible.push(rule.settings);
      if (typeof next === "object") this.named.set(next.key, undefined);
    }
    this.settings = settings;
    this.deletes = possible.some((some) => some.null_strategy === "delete");
    this.knocksOut = possible.some((some) => some.knockout_prefix !== undefined);
    this.combinesLists = possible.some((some) => (some.list_merge_strategy ?? "replace") !== "replace");
  }

  /** The place of the member with this key, or of any element of a sequence. */
  child(key?: string): Place {
    if (this.progress.length === 0) return this;
    if (key === undefined || !this.named.has(key)) {
      this.other ??= this.advance(undefined);
      return this.other;
    }
    const place = this.named.get(key) ?? this.advance(key);
    this.named.set(key, place);
    return place;
  }

  private advance(key: string | undefined): Place {
    const moved = this.progress.flatMap((progress) => {
      const next = progress.rule.path[progress.step];
      // A rule that has matched holds everywhere below.
      if (next === undefined || next === "**") return [progress];
      return next === "*" || next.key === key ? [onward(progress)] : [];
    });
    const progress = closure(moved);
    const name = progress.map(({ id }) => id).join();
    const place = this.places.get(name) ?? new Place(this.base, progress, this.places);
    this.places.set(name, place);
    return place;
  }
}

function onward({ rule, step, id }: Progress): Progress {
  return { rule, step: step + 1, id: id + 1 };
}

/** Adds what follows when a `**` stands for no step at all. */
function closure(progress: readonly Progress[]): readonly Progress[] {
  if (progress.length === 0) return progress;
  const all = progress.flatMap((one) => (one.rule.path[one.step] === "**" ? [one, onward(one)] : [one]));
  return [...new Map(all.map((one) => [one.id, one])).values()].sort((a, b) => a.id - b.id);
}
