// What a preset, a schema, a script or the build for Node adds to a whole plan.

import { many } from "../../test/support/over-limit.ts";
import { type Comparison, comparePlans, type Files, workload } from "./installed.ts";
import { manifestsWithPatches } from "./manifests.ts";

const MERGE = workload([], "dm::merge({ a = { b = 1 } }, { a = { c = 2 } })");
const SMALL_SCHEMA =
  '{ type = "object", required = ["name"], properties = { name = { type = "string", pattern = "^[a-z]+$" } } }';

const service = (i: number): [string, object] => [
  `service_${i}`,
  {
    type: "object",
    description: `The settings of service ${i}.`,
    additionalProperties: false,
    properties: {
      port: { $ref: "#/$defs/port" },
      name: { type: "string", pattern: "^[a-z]+$" },
      tier: { enum: ["a", "b"] },
    },
  },
];

/** 30 KB as JSON. */
const LARGE_SCHEMA = {
  $defs: { port: { type: "integer", minimum: 0, maximum: 65535 } },
  properties: Object.fromEntries(many(135, service)),
};

export async function benchFeatures({ ours, floor, node }: Record<"ours" | "floor" | "node", string>): Promise<void> {
  const oneMerge = { seconds: 15, against: [ours, MERGE] } as const;
  const patched = (options: string): Files =>
    workload([manifestsWithPatches(200)], `dm::merge_yaml(local.d0, ${options})`);
  const manyChecks = (count: number, form: string, schema: unknown, target: number): Comparison => {
    const files = workload(
      [schema],
      `[for i in range(${count}) : dm::validate({ service_7 = { port = i, name = "web" } }, local.d0)]`,
    );
    return {
      name: `${count} checks, one 30 KB schema as ${form} : floor`,
      seconds: 30,
      target,
      plan: [ours, files],
      against: [floor, files],
    };
  };
  const comparisons: Comparison[] = [
    { ...oneMerge, name: "One call, build for Node : release", target: 1.5, plan: [node, MERGE] },
    {
      ...oneMerge,
      name: "One small validate : one merge",
      target: 1.35,
      plan: [ours, workload([], `dm::validate({ name = "web" }, ${SMALL_SCHEMA})`)],
    },
    {
      ...oneMerge,
      name: "One small script : one merge",
      target: 1.6,
      plan: [ours, workload([], 'dm::javascript("xs.map((x) => x * 2)", { xs = [1, 2] })')],
    },
    manyChecks(500, "text", JSON.stringify(LARGE_SCHEMA), 1.5),
    // Terraform takes 25 ms to send this value for each check, so 500 would take half a minute a round. With fewer,
    // the fixed cost that both sides share weighs more, and the target is lower to make up for that.
    manyChecks(100, "a value", LARGE_SCHEMA, 1.45),
    {
      name: "200 manifests, kubernetes : document_keys",
      seconds: 60,
      target: 1.3,
      plan: [ours, patched('{ preset = "kubernetes" }')],
      against: [ours, patched('{ document_keys = ["kind", "metadata.name", "metadata.namespace"] }')],
    },
  ];
  for (const comparison of comparisons) await comparePlans(comparison);
}
