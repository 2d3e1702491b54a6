import { defineFunction, type FunctionDefinition } from "../calling/definition.ts";
import { readMapping, readString } from "../calling/options.ts";
import { STRING } from "../cty/type.ts";
import { isWhollyKnown } from "../cty/unknown.ts";
import { unknownValue } from "../cty/value.ts";
import { blaming } from "../errors/errors.ts";

export const javascript: FunctionDefinition = defineFunction({
  name: "javascript",
  summary: "Runs a JavaScript script in a sandbox.",
  description:
    "Use it for what no other function does. Each key of `vars` is a global variable, and Underscore is " +
    "available as `_`. A script has no modules, files, network, clock or random numbers, and each call starts " +
    "fresh.\n\n" +
    "Maps go in as objects, lists as arrays, and whole numbers beyond 2^53 as `BigInt`.",
  result:
    "The value of the script's last statement. A script that is one object literal gives that object. If " +
    "anything in `vars` is unknown, so is the result.",
  guide: "scripts.md",
  parameters: [
    { name: "source", type: STRING, description: "The script." },
    {
      name: "vars",
      takes: "map",
      description: "The script's global variables. Pass `{}` for none.",
      optional: true,
    },
  ],
  async run({ fixed: [source, vars] }, call) {
    // Unlike other results, this one may prove null.
    if (source.kind === "unknown" || !isWhollyKnown(vars)) return unknownValue();
    const globals = blaming({ parameter: "vars" }, () =>
      vars.kind === "null" ? new Map() : readMapping(vars, "vars"),
    );
    const { runScript } = await import("../script/run.ts");
    return runScript(readString(source, "source"), globals, call);
  },
});
