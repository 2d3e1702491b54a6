import { compareText } from "../cty/text.ts";
import type { Value } from "../cty/value.ts";
import { call, type Task } from "./task.ts";

/** The keys of one map that hold references. They are worked out one at a time, since one may refer to another. */
export class Renaming {
  /** Last comes first. */
  private readonly pending: string[];
  /** What each key has become: a string or an unknown. */
  private readonly names: Map<string, Value | "pending" | "at work">;
  private readonly keysByName = new Map<string, string>();
  private hasUnknownName = false;

  constructor(
    keys: readonly string[],
    private readonly fill: (key: string) => Task<Value>,
  ) {
    this.pending = [...keys].sort((a, b) => compareText(b, a));
    this.names = new Map(keys.map((key) => [key, "pending"]));
  }

  has(key: string): boolean {
    return this.names.has(key);
  }

  /** What one of these keys becomes. It is "at work" if that very key has asked. */
  *nameOf(key: string): Task<Value | "at work"> {
    const known = this.names.get(key) ?? "pending";
    if (known !== "pending") return known;
    this.names.set(key, "at work");
    const name = yield* call(this.fill(key));
    this.names.set(key, name);
    if (name.kind === "string") this.keysByName.set(name.value, key);
    else this.hasUnknownName = true;
    return name;
  }

  /** The key that becomes `name`. It works out no more keys than it must. */
  *keyFor(name: string): Task<{ readonly key: string } | "missing" | "unknown"> {
    while (!this.keysByName.has(name) && this.pending.length > 0) yield* call(this.nameOf(this.pending.pop() ?? ""));
    const key = this.keysByName.get(name);
    if (key !== undefined) return { key };
    return this.hasUnknownName ? "unknown" : "missing";
  }

  /** Works the keys out in their sorted order, so that the order of writing has no say in the result. */
  *fillAll(): Task<void> {
    while (this.pending.length > 0) yield* call(this.nameOf(this.pending.pop() ?? ""));
  }
}
