// A repository of 50 modules that each call `load`, on the same files or on nearly the same.

import { many } from "../../test/support/over-limit.ts";
import { requestFor } from "../../test/support/plugin-client.ts";
import { requiring } from "../../test/support/workspace.ts";
import { compare, type Trial } from "./compare.ts";
import { comparePlans, type Files } from "./installed.ts";
import { isWanted, milliseconds } from "./measure.ts";
import { serving } from "./process.ts";
import { layerFiles, SERVICE_SCHEMA } from "./yaml.ts";

const MODULES = 50;
const SHARED_FILES = 29;

const ownFile = (module: number): string => `service_1:\n  image: module:${module}\n`;

/** Each module loads 29 shared files of 100 lines and one more, and checks the result against a schema. */
export function modulesThat(share: "all" | "most" | "nothing"): Files {
  const layers = layerFiles(SHARED_FILES).map((text, i) => [`layers/${String(i).padStart(2, "0")}.yaml`, text]);
  // A comment makes a text another one, and changes nothing else.
  const text = share === "nothing" ? 'format("# %d\\n%s", var.index, file(name))' : "file(name)";
  return {
    ...Object.fromEntries(layers),
    ...Object.fromEntries(many(MODULES, (i) => [`own/${i}.yaml`, ownFile(i)])),
    "schema.json": JSON.stringify(SERVICE_SCHEMA),
    "main.tf": `${requiring()}module "team" {
  source = "./team"
  count  = ${MODULES}
  index  = ${share === "all" ? 0 : "count.index"}
}
output "images" {
  value = module.team[*].image
}\n`,
    "team/main.tf": `${requiring()}variable "index" {}
locals {
  names = concat(sort(fileset(path.root, "layers/*.yaml")), [format("own/%d.yaml", var.index)])
  all   = provider::deepmerge::load([for name in local.names : ${text}], { names = local.names, schema = file("schema.json") })
}
output "image" {
  value = local.all.service_1.image
}\n`,
  };
}

async function benchEqualCalls(ours: string): Promise<void> {
  const name = "50 equal calls of load on 200 files : one";
  if (!isWanted(name)) return;
  const request = requestFor("load", [layerFiles(200), { schema: JSON.stringify(SERVICE_SCHEMA) }]);
  const inFreshProcess =
    (count: number): Trial =>
    () =>
      serving(ours, (call) =>
        milliseconds(async () => {
          // Terraform too has ten calls under way at once.
          for (let left = count; left > 0; left -= 10) await Promise.all(many(Math.min(left, 10), () => call(request)));
        }),
      );
  await compare({ name, target: 2, seconds: 20 }, inFreshProcess(MODULES), inFreshProcess(1));
}

export async function benchModules(ours: string): Promise<void> {
  await benchEqualCalls(ours);
  await comparePlans({
    name: "50 modules that share 29 of 30 files : that share none",
    target: 0.85,
    seconds: 30,
    plan: [ours, modulesThat("most")],
    against: [ours, modulesThat("nothing")],
  });
}
