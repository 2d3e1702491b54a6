// Applies many whole configurations at once, each as a module of one root.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { withSource } from "../../scripts/docs/published.ts";
import { LOCAL_SOURCE } from "../../src/program.ts";
import { openWorkspace } from "./terraform.ts";
import { requiring } from "./workspace.ts";

/** The files of a folder, without what running Terraform in it leaves behind. */
export function filesIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter(
    (name) => !/(^|\/)\.terraform|\.tfstate/.test(name) && statSync(join(folder, name)).isFile(),
  );
  // After `make namespace` the examples name the registry's provider, but the tests are of this build.
  const read = (name) => withSource(readFileSync(join(folder, name), "utf8"), LOCAL_SOURCE);
  return Object.fromEntries(names.map((name) => [name, read(name)]));
}

function asModule(files, index) {
  const code = Object.entries(files).flatMap(([name, text]) => (/^[^/]+\.tf$/.test(name) ? [text] : []));
  const outputs = [...code.join("\n").matchAll(/^output "(\w+)"/gm)].map(
    ([, name]) => `output "m${index}_${name}" { value = module.m${index}.${name} }\n`,
  );
  const whole = code.join("").includes("required_providers") ? files : { ...files, "versions.tf": requiring() };
  return [
    [`m${index}.tf`, `module "m${index}" { source = "./m${index}" }\n${outputs.join("")}`],
    ...Object.entries(whole).map(([name, text]) => [`m${index}/${name}`, text]),
  ];
}

/** What `terraform output` would print for each configuration, and whether all has settled. */
export async function applyModules(configurations) {
  const space = openWorkspace(Object.fromEntries(configurations.flatMap(asModule)));
  try {
    await space.must("get");
    await space.must("apply", "-auto-approve");
    const outputs = configurations.map(() => "");
    for (const text of (await space.must("output")).split(/^(?=m\d+_\w+ = )/m)) {
      const [prefix, index] = /^m(\d+)_/.exec(text);
      outputs[index] += text.slice(prefix.length);
    }
    return { outputs, secondPlanIsEmpty: (await space.run("plan", "-detailed-exitcode")).status === 0 };
  } finally {
    space.remove();
  }
}
