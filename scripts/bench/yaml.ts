// Whole plans that read YAML, beside Terraform's own `yamldecode`, and `load` beside the single functions.

import { many } from "../../test/support/over-limit.ts";
import { comparePlans, type Files, peakMemory, workload } from "./installed.ts";
import { isWanted, report } from "./measure.ts";

/** Ten short lines, of about 150 bytes together. */
function service(name: string, i: number): string {
  return `${name}:
  image: app:${i % 97}
  replicas: ${1 + (i % 9)}
  public: ${i % 2 === 0}
  ports:
    - 80
    - ${8000 + (i % 999)}
  labels:
    team: "t${i % 31}"
    tier: web
`;
}

export function ofMegabytes(megabytes: number, expression: string): Files {
  const count = Math.ceil((megabytes * 2 ** 20) / service("service_1000", 1000).length);
  return { ...workload([], expression), "data.yaml": many(count, (i) => service(`service_${i}`, i)).join("") };
}

// The length of a string counts its characters one by one, which is no part of reading YAML.
export const MERGE_YAML = '[sha1(dm::merge_yaml([file("data.yaml")]))]';
export const DECODE_YAML = 'dm::decode_yaml(file("data.yaml"))[0]';

export const SERVICE_SCHEMA = {
  additionalProperties: {
    required: ["image"],
    additionalProperties: false,
    properties: {
      image: { type: "string" },
      replicas: { type: "integer", minimum: 1 },
      public: { type: "boolean" },
      ports: { items: { type: "integer" } },
      labels: { additionalProperties: { type: "string" } },
    },
  },
};

/** Files of 100 lines. Each sets five services of its own, and overrides five of the file before it. */
export const layerFiles = (count: number): string[] =>
  many(count, (file) => many(10, (i) => service(`service_${5 * file + i}`, file + i)).join(""));

function ofFiles(expression: string): Files {
  const files = layerFiles(200).map((text, i) => [`layers/${String(i).padStart(3, "0")}.yaml`, text]);
  const locals = `locals {
  names  = sort(fileset(path.module, "layers/*.yaml"))
  schema = file("schema.json")
}\n`;
  const schema = JSON.stringify(SERVICE_SCHEMA);
  return { ...workload([], expression), ...Object.fromEntries(files), "schema.json": schema, "files.tf": locals };
}

export const LOAD_OF_200 = (): Files =>
  ofFiles("dm::load([for name in local.names : file(name)], { names = local.names, schema = local.schema })");

export async function benchYaml(ours: string): Promise<void> {
  const yamldecode = ofMegabytes(1, 'yamldecode(file("data.yaml"))');
  for (const [name, expression, target] of [
    ["merge_yaml", MERGE_YAML, 1.25],
    ["decode_yaml", DECODE_YAML, 3.6],
  ] as const) {
    const plan = [ours, ofMegabytes(1, expression)] as const;
    await comparePlans({ name: `${name} of 1 MB : yamldecode`, target, plan, against: [ours, yamldecode] });
    const row = `Peak memory, ${name} of 5 MB`;
    if (isWanted(row)) report(row, "", await peakMemory(ours, ofMegabytes(5, expression)), 650, " MB");
  }
  const decoded = "[for name in local.names : one(dm::decode_yaml(file(name)))]";
  await comparePlans({
    name: "load of 200 files : the single functions",
    target: 0.6,
    plan: [ours, LOAD_OF_200()],
    against: [ours, ofFiles(`dm::validate(dm::deepmerge(${decoded}), local.schema)`)],
  });
}
