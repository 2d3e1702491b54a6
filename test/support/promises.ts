// What a schema promises to configurations, as one line for each fact.

import type { tfplugin6 } from "../../src/provider/generated/tfplugin6.js";

const typeOf = (typed?: { type?: Uint8Array | null } | null): string => Buffer.from(typed?.type ?? []).toString();

/** The protocol does not know options, but the description of their parameter lists them, with their words. */
function optionsIn(owner: string, { description }: { description?: string | null }): string[] {
  return [...(description ?? "").matchAll(/^- `(\w+)` \((.*?)\): /gm)].flatMap(([, name, shown = ""]) => [
    `${owner} has the option ${name}, by default ${shown.split(", ")[0]}`,
    ...(shown.match(/`[^`]+`/g) ?? []).map((word) => `${owner} takes ${name} = ${word}`),
  ]);
}

export function promisesOf({ functions, dataSources }: tfplugin6.SchemaReply): string[] {
  const ofFunctions = Object.entries(functions).flatMap(([name, { parameters, variadicParameter: more, result }]) => [
    `function ${name}(${parameters?.map(typeOf)}) gives ${typeOf(result)}`,
    ...(more ? [`function ${name} takes more of ${typeOf(more)}`, ...optionsIn(`function ${name}`, more)] : []),
  ]);
  const ofDataSources = Object.entries(dataSources).flatMap(([name, { version, block }]) => [
    `data ${name} has version ${Number(version)}`,
    `data ${name} needs only ${block?.attributes?.flatMap((one) => (one.required ? one.name : []))}`,
    ...(block?.attributes ?? []).map((one) => {
      const flags = (["required", "optional", "computed", "sensitive"] as const).filter((flag) => one[flag]);
      return `data ${name} has ${one.name}: ${typeOf(one)} ${flags}`;
    }),
  ]);
  return [...ofFunctions, ...ofDataSources].sort();
}
