// The resolvers of one call, which share one sandbox and its limits.

import { numberValue, stringValue, tupleValue, type Value } from "../cty/value.ts";
import { blaming, InputError, parameterIn } from "../errors/errors.ts";
import { MAX_SCRIPT_STEPS, Tally } from "../errors/limits.ts";
import type { Blame } from "../errors/problem.ts";
import { describePath, type Step } from "../errors/trail.ts";
import { fromGuestText, toGuestText } from "./bridge.ts";
import { reporting } from "./report.ts";
import { type Handle, type Sandbox, type SandboxOwner, Thrown } from "./sandbox.ts";

interface Source {
  readonly name: string;
  readonly source: string;
}

type Resolve = (resolver: Source, earlier: Value, later: Value, path: readonly Step[]) => Value | undefined;

/** Compiles every resolver, so that a mistake shows even if no two values meet. */
export async function compileResolvers(resolvers: readonly Source[], call: SandboxOwner): Promise<Resolve> {
  const sandbox = await call.openSandbox(MAX_SCRIPT_STEPS);
  const functions = new Map(resolvers.map((resolver) => [resolver, compile(sandbox, resolver)]));
  const given: Value[] = [];
  const tally = new Tally();
  return (resolver, earlier, later, path) => {
    const handle = functions.get(resolver);
    if (!handle) throw new Error("a resolver was not compiled");
    given.push(earlier, later);
    const steps = path.map((step) => (typeof step === "string" ? stringValue(step) : numberValue(step)));
    const text = toGuestText(tupleValue([earlier, later, tupleValue(steps)]));
    const name = `${resolver.name}, for ${describePath(path)},`;
    return blaming(blameOf(resolver), () =>
      reporting({ name, given }, () => fromGuestText(sandbox.ask("call", handle, text), tally)),
    );
  };
}

function blameOf({ name }: Source): Blame {
  return { parameter: parameterIn(name) };
}

function compile(sandbox: Sandbox, resolver: Source): Handle {
  const { name, source } = resolver;
  const handle = blaming(blameOf(resolver), () => reporting({ name, given: [] }, () => evaluate(sandbox, source)));
  if (sandbox.isFunction(handle)) return handle;
  throw new InputError(`${name} must be a function, as in "(earlier, later, path) => later"`, blameOf(resolver));
}

/**
 * Reads the source as an expression, since `function () {}` is no valid statement. If that fails, it is read as a
 * script whose last statement gives the function.
 */
function evaluate(sandbox: Sandbox, source: string): Handle {
  try {
    return sandbox.evaluate(`(${source.trimEnd().replace(/;$/, "")}\n)`);
  } catch (error) {
    if (error instanceof Thrown && error.text.startsWith("SyntaxError")) return sandbox.evaluate(source);
    throw error;
  }
}
