// A function's example, and the same call written as its data source.
import { readFileSync } from "node:fs";
import type { FunctionDefinition } from "../../src/calling/definition.ts";
import { inProject } from "../paths.ts";

export interface Example {
  readonly configuration: string;
  /** What `terraform output` prints for it. */
  readonly output: string;
}

export function functionExample(name: string): Example {
  const read = (file: string): string => readFileSync(inProject(`examples/functions/${name}/${file}`), "utf8");
  return { configuration: read("function.tf"), output: read("expected.txt") };
}

interface DataSourceExample extends Example {
  /** The `data` block alone. The rest of the configuration is that of the function's example. */
  readonly block: string;
}

export function dataSourceExample(type: string, { name, parameters, variadic }: FunctionDefinition): DataSourceExample {
  const { configuration, output } = functionExample(name);
  const call = /^output "result" \{\n {2}value = provider::deepmerge::\w+\(([^{(\n]*)\)$/m.exec(configuration);
  if (!call?.[1]) throw new Error(`the example of ${name} must end in one call whose arguments are locals or strings`);
  const given = call[1].split(/, (?![^[]*\])/);
  const options = given.at(-1) === "local.options" ? given.pop() : undefined;
  const lines = [
    ...parameters.map((parameter, index) => [parameter.name, given[index]]),
    ...(variadic ? [[variadic.name, `[${given.slice(parameters.length).join(", ")}]`]] : []),
    ...(options ? [["options", options]] : []),
  ] as [string, string][];
  const width = Math.max(...lines.map(([key]) => key.length));
  const body = lines.map(([key, value]) => `  ${key.padEnd(width)} = ${value}\n`).join("");
  const block = `data "${type}" "example" {\n${body}}\n`;
  const inPlaceOfCall = `${block}\noutput "result" {\n  value = data.${type}.example.result`;
  return { block, configuration: configuration.replace(call[0], inPlaceOfCall), output };
}
