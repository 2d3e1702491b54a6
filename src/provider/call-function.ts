import { callFunction, sortArguments } from "../calling/call.ts";
import type { FunctionDefinition } from "../calling/definition.ts";
import { DYNAMIC } from "../cty/type.ts";
import type { Value } from "../cty/value.ts";
import { refuseTooManyValues } from "../cty/wire/msgpack-count.ts";
import { encodeMsgpack } from "../cty/wire/msgpack-encode.ts";
import { Tally } from "../errors/limits.ts";
import type { Blame } from "../errors/problem.ts";
import { quote } from "../errors/quote.ts";
import { FUNCTIONS } from "../functions/index.ts";
import { log } from "../plugin/log.ts";
import { decodeArgument } from "./arguments.ts";
import type { tfplugin6 } from "./generated/tfplugin6.js";
import { asInputError } from "./wire.ts";

/** Answers `CallFunction`. An error names the position of an argument, which the host underlines in the user's code. */
export async function serveCall(request: tfplugin6.CallRequest): Promise<tfplugin6.CallReply.$Properties> {
  const definition = FUNCTIONS.find(({ name }) => name === request.name);
  if (!definition) return { error: { text: `there is no function ${quote(request.name)}` } };
  const count = request.arguments.length;
  log("trace", "calling a function", { function: definition.name, arguments: count });
  const values: Value[] = [];
  try {
    refuseTooManyValues(request.arguments.flatMap(({ msgpack }) => msgpack ?? []));
    const tally = new Tally();
    for (const [position, wire] of request.arguments.entries()) {
      const type = definition.parameters[position]?.type ?? DYNAMIC;
      values.push(await decodeArgument(wire, { position, type }, tally));
    }
    const result = await callFunction(definition, sortArguments(definition, values));
    return { result: { msgpack: encodeMsgpack(result, definition.returns ?? DYNAMIC) } };
  } catch (error) {
    const { message, problem } = asInputError(error);
    // If not all arguments were decoded, the one at fault is the next.
    const position = values.length < count ? values.length : positionOf(definition, problem.blame, count);
    // The options travel in the variadic parameter, so the host heads an error in them with that parameter's name.
    const misnamed = problem.blame?.parameter === "options" ? definition.variadic?.name : undefined;
    const text = misnamed ? `the mistake is in the options, not in the ${misnamed}: ${message}` : message;
    // A negative position crashes the host.
    return { error: { text, functionArgument: position >= 0 && position < count ? position : undefined } };
  }
}

function positionOf({ parameters, variadic }: FunctionDefinition, blame: Blame | undefined, count: number): number {
  if (!blame) return 0;
  if (blame.parameter === "options") return count - 1;
  if (blame.parameter === variadic?.name) return parameters.length + (blame.index ?? 0);
  return parameters.findIndex(({ name }) => name === blame.parameter);
}
