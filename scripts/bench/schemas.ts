// Large schemas, which must be read once however many calls use them.

import { stringify } from "yaml";
import { crd, resource } from "../../test/support/crds.ts";
import { many } from "../../test/support/over-limit.ts";
import { requestFor } from "../../test/support/plugin-client.ts";
import { compare, type Trial } from "./compare.ts";
import { comparePlans, workload } from "./installed.ts";
import { isWanted, milliseconds } from "./measure.ts";
import { serving } from "./process.ts";

/** As in real schemas, about two thirds of the text are descriptions. */
function record(fields: number, ofField: (index: number) => object): object {
  const description = (i: number): string => `Setting ${i}, which the controller reads when it starts. `.repeat(2);
  const properties = many(fields, (i) => [`field${i}`, { description: description(i), ...ofField(i) }]);
  return { type: "object", properties: Object.fromEntries(properties) };
}

const primitive = (i: number): object =>
  i % 2 ? { type: "integer", format: "int32" } : { type: "string", pattern: "^[a-z]+$" };

/** 1.5 MB of JSON. Each schema refers to three others, which they all share. */
function openApiText(): string {
  const field = (i: number): object => (i < 3 ? { $ref: `#/components/schemas/Common${i}` } : primitive(i));
  const schemas = [
    ...many(3, (i) => [`Common${i}`, record(20, primitive)]),
    ...many(425, (i) => [`Model${i}`, record(20, field)]),
  ];
  return JSON.stringify({ openapi: "3.0.3", components: { schemas: Object.fromEntries(schemas) } });
}

async function benchRefs(folder: string): Promise<void> {
  const name = "Ten refs into 1.5 MB of OpenAPI : one";
  if (!isWanted(name)) return;
  const text = openApiText();
  const inFreshProcess = (refs: number): Trial => {
    const requests = many(refs, (i) =>
      requestFor("validate", [{ field4: "a" }, text, { ref: `#/components/schemas/Model${i}` }]),
    );
    return () =>
      serving(folder, (call) =>
        milliseconds(async () => {
          for (const request of requests) await call(request);
        }),
      );
  };
  await compare({ name, target: 2, seconds: 30 }, inFreshProcess(10), inFreshProcess(1));
}

/** 1 MB of YAML in nine CRDs, of which the resources use three. */
async function benchBundle(ours: string, floor: string): Promise<void> {
  const spec = record(20, () => record(20, primitive));
  const bundle = many(9, (i) => stringify(crd(spec, { kind: `Kind${i}` }))).join("---\n");
  const resources = many(100, (i) => resource({ field0: { field0: "a", field1: i } }, { kind: `Kind${i % 3}` }));
  const files = workload([bundle, resources], "[for one in local.d1 : dm::validate(one, local.d0)]");
  await comparePlans({
    name: "100 resources, one 1 MB bundle of CRDs : floor",
    target: 2,
    plan: [ours, files],
    against: [floor, files],
  });
}

/** Each provider is the folder of its executable. */
export async function benchSchemas(ours: string, floor: string): Promise<void> {
  await benchRefs(ours);
  await benchBundle(ours, floor);
}
