import { type Entries, objectValue, type Value } from "../cty/value.ts";
import { InputError } from "../errors/errors.ts";
import { MAX_SCRIPT_STEPS, Tally } from "../errors/limits.ts";
import { fromGuestText, toGuestText } from "./bridge.ts";
import { asObjectLiteral } from "./object-literal.ts";
import { reporting } from "./report.ts";
import type { SandboxOwner } from "./sandbox.ts";

/** The globals that JavaScript lets nobody set. */
const CONSTANTS = ["undefined", "NaN", "Infinity"];

/**
 * Runs `source` with each of `vars` as a global, and gives the value of its last statement. Scripts run in QuickJS,
 * compiled to WebAssembly (`sandbox.ts`). Values cross as JSON text (`bridge.ts` outside, `guest.ts` inside), so a
 * script can reach no object of ours. It has no clock and no random numbers, and its limits are counted rather than
 * timed, so that plan and apply agree. `resolvers.ts` runs the resolvers of a merge in the same way, and `report.ts`
 * words what a script throws.
 *
 * @example
 * await runScript("ports.length", new Map([["ports", tupleValue([numberValue(80)])]]), call); // the number 1
 */
export async function runScript(source: string, vars: Entries, call: SandboxOwner): Promise<Value> {
  const constant = CONSTANTS.find((name) => vars.has(name));
  if (constant) {
    throw new InputError(`vars.${constant} cannot be a global in JavaScript; rename it`, { parameter: "vars" });
  }
  const globals = objectValue(vars);
  const sandbox = await call.openSandbox(MAX_SCRIPT_STEPS);
  return reporting({ name: "the script", given: [globals], vars: [...vars.keys()] }, () => {
    sandbox.ask("setGlobals", toGuestText(globals));
    const result = fromGuestText(
      sandbox.ask("write", sandbox.evaluate(asObjectLiteral(sandbox, source) ?? source)),
      new Tally(),
    );
    if (result) return result;
    throw new InputError(
      "the script's result is undefined; end it with an expression, and put an object in parentheses, as in ({ a: 1 })",
    );
  });
}
