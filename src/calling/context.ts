// What belongs to one call alone. Nothing here outlives the call, so no call can change what another one gets.

import type { Value } from "../cty/value.ts";
import { blaming } from "../errors/errors.ts";
import { MatchBudget } from "../merge/lists/match-steps.ts";
import type { Sandbox, SandboxOwner, Turn } from "../script/sandbox.ts";
import { fallbacksOf, type OptionsOf, type OptionTable, readOptions } from "./options.ts";
import type { Choose } from "./unknown-options.ts";

/** Where options are unknown, a function runs once for each thing that they may prove to be, each with its own `Call`. */
export class Call implements SandboxOwner {
  /** All the merges of the call share it. */
  readonly matchBudget = new MatchBudget();
  private turn: Turn | "waiting" | undefined;

  constructor(readonly choose: Choose) {}

  /** The options that the caller has set. */
  setOptions<Table extends OptionTable>(table: Table, given: Value): Partial<OptionsOf<Table>> {
    return blaming({ parameter: "options" }, () => readOptions(table, given, "options", this.choose));
  }

  /** All options, with the defaults of those that are not set. */
  options<Table extends OptionTable>(table: Table, given: Value): OptionsOf<Table> {
    return { ...fallbacksOf(table), ...this.setOptions(table, given) };
  }

  async openSandbox(steps: number): Promise<Sandbox> {
    // Calls take turns at the sandbox, so a call that asked for a second turn would wait for itself, for ever.
    if (this.turn) throw new Error("a call has asked for the sandbox while it holds it");
    this.turn = "waiting";
    const { takeTurn } = await import("../script/sandbox.ts");
    this.turn = await takeTurn(steps);
    return this.turn.sandbox;
  }

  closeSandbox(): void {
    if (typeof this.turn === "object") this.turn.end();
    this.turn = undefined;
  }
}
