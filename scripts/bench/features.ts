// What a preset, a schema, a script or the build for Node adds to a whole plan.

import { many } from "../../test/support/over-limit.ts";
import { type Files, timePlans, workload } from "./installed.ts";
import { manifestsWithPatches } from "./manifests.ts";
import { report } from "./measure.ts";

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

interface Comparison {
  readonly name: string;
  readonly rounds: number;
  readonly target: number;
  readonly plan: readonly [provider: string, files: Files];
  readonly against: readonly [provider: string, files: Files];
}

export async function benchFeatures({ ours, floor, node }: Record<"ours" | "floor" | "node", string>): Promise<void> {
  const oneMerge = { rounds: 41, against: [ours, MERGE] } as const;
  const patched = (options: string): Files =>
    workload([manifestsWithPatches(200)], `dm::merge_yaml(local.d0, ${options})`);
  const manyChecks = (form: string, schema: unknown): Comparison => {
    const files = workload(
      [schema],
      '[for i in range(500) : dm::validate({ service_7 = { port = i, name = "web" } }, local.d0)]',
    );
    return {
      name: `500 checks, one 30 KB schema as ${form} : floor`,
      rounds: 7,
      target: 1.5,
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
    manyChecks("text", JSON.stringify(LARGE_SCHEMA)),
    manyChecks("a value", LARGE_SCHEMA),
    {
      name: "200 manifests, kubernetes : document_keys",
      rounds: 11,
      target: 1.3,
      plan: [ours, patched('{ preset = "kubernetes" }')],
      against: [ours, patched('{ document_keys = ["kind", "metadata.name", "metadata.namespace"] }')],
    },
  ];
  for (const { name, rounds, target, plan, against } of comparisons) {
    const [own, other] = (await timePlans(rounds, [plan, against])) as [number, number];
    report(name, `${own.toFixed(0)} ms against ${other.toFixed(0)} ms`, own / other, target, "x");
  }
}
