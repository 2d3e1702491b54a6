// The kubernetes preset, and the check of a resource against its CRD, against a real API server.

import { beforeAll, describe, expect, test } from "vitest";
import { startApiServer } from "../support/api-server.ts";
import { METADATA, NAMESPACES } from "../support/metadata-probes.ts";
import { byRulesAlone } from "../support/presets.ts";
import { checkWithDice } from "../support/random.ts";
import { manifest, pod, randomValidManifest, VALID_KINDS } from "../support/valid-manifests.ts";
import { dataOf, outcomeOf, toData, toValue, y } from "../support/values.ts";

let server: Awaited<ReturnType<typeof startApiServer>>;
beforeAll(async () => {
  server = await startApiServer();
  return () => server.stop();
});

const merged = (layers, options = { preset: "kubernetes" }) => outcomeOf("deepmerge", [layers, options].map(toValue));

describe("the kubernetes preset", () => {
  test.each(VALID_KINDS)("makes a valid %s of valid ones or fails, and leaves alone what was valid", async (kind) => {
    const count = { same: 0, mended: 0, failed: 0, skipped: 0 };
    await checkWithDice(120, async (dice) => {
      const layers = [0, 1, ...dice.several(1, () => 2)].map(() => randomValidManifest(dice, kind));
      if ((await Promise.all(layers.map((layer) => server.refusalOf(layer)))).some(Boolean)) return count.skipped++;
      const [own, plain] = [await merged(layers), await merged(layers, byRulesAlone("kubernetes"))];
      if (!(plain instanceof Error) && !(await server.refusalOf(toData(plain)))) {
        expect(own, JSON.stringify(layers)).toEqual(plain);
        return count.same++;
      }
      if (own instanceof Error) {
        expect(own.message).toMatch(/must be unique|exclude each other|has dropped/);
        return count.failed++;
      }
      expect(await server.refusalOf(toData(own)), JSON.stringify(layers)).toBeUndefined();
      count.mended++;
    });
    console.log(kind, JSON.stringify(count));
    expect(Math.min(count.same, count.mended + count.failed)).toBeGreaterThan(5);
  });

  const container = (fields) => pod({ containers: [{ name: "a", image: "a", ...fields }] });
  const service = (spec) => manifest("Service", { ports: [{ port: 80 }], ...spec });
  const hostPorts = (name) => pod({ containers: [{ name, image: "a", ports: [{ containerPort: 80, hostPort: 80 }] }] });
  const owned = (uid) => ({
    ...container(),
    metadata: { name: "a", ownerReferences: [{ apiVersion: "v1", kind: "Pod", name: "b", uid, controller: true }] },
  });

  // These rules tie together fields whose meaning the preset does not know. The guide lists them.
  test.each([
    [
      "a request above a limit",
      y`[{ resources: { limits: { cpu: 1 } } }, { resources: { requests: { cpu: 2 } } }]`.map(container),
    ],
    ["two ports of a Service without names", y`[{}, { ports: [{ port: 81 }] }]`.map(service)],
    [
      "a field of a Service's earlier type",
      y`[{ type: NodePort, ports: [{ port: 80, nodePort: 30080 }] }, { type: ClusterIP }]`.map(service),
    ],
    ["one host port in two containers", ["a", "b"].map(hostPorts)],
    ["two owners that are both controllers", ["1", "2"].map(owned)],
  ])("still lets through %s", async (_what, layers) => {
    for (const layer of layers) expect(await server.refusalOf(layer)).toBeUndefined();
    expect(await server.refusalOf(toData(await merged(layers)))).toBeDefined();
  });
});

describe("a CRD", () => {
  const OPEN = { type: "object", "x-kubernetes-preserve-unknown-fields": true };
  const scale = { specReplicasPath: ".spec.count", statusReplicasPath: ".status.count", labelSelectorPath: ".spec.on" };
  const definition = (kind, scope, spec, subresources = {}) => ({
    apiVersion: "apiextensions.k8s.io/v1",
    kind: "CustomResourceDefinition",
    metadata: { name: `${kind.toLowerCase()}s.example.com` },
    spec: {
      group: "example.com",
      scope,
      names: { kind, plural: `${kind.toLowerCase()}s` },
      versions: [
        {
          name: "v1",
          served: true,
          storage: true,
          subresources,
          schema: { openAPIV3Schema: { type: "object", properties: { spec, status: OPEN } } },
        },
      ],
    },
  });
  const counted = { type: "object", properties: { count: { type: "integer" }, on: { type: "string" } } };
  const rule = { "x-kubernetes-validations": [{ rule: "self.count < 5" }] };
  const crds = [
    definition("Pump", "Namespaced", { ...OPEN, "x-kubernetes-embedded-resource": true }),
    definition("Tank", "Cluster", OPEN, { scale }),
    definition("Hose", "Cluster", counted, { scale, status: {} }),
    definition("Valve", "Cluster", { ...counted, ...rule }),
  ];
  beforeAll(() => Promise.all(crds.map((crd) => server.install(crd))).then(() => undefined));

  const custom = (kind, more) => ({ apiVersion: "example.com/v1", kind, metadata: { name: "a" }, ...more });
  const holding = (metadata) => custom("Pump", { spec: { apiVersion: "v1", kind: "Pod", metadata } });
  const weAccept = async (resource) => (await dataOf("violations", resource, crds)).length === 0;
  const accepts = async (resource) => !(await server.refusalOf(resource, resource.kind === "Pump" ? "default" : null));

  async function expectAgreement(resources) {
    const [own, theirs] = await Promise.all([weAccept, accepts].map((judge) => Promise.all(resources.map(judge))));
    expect(resources.filter((_, i) => own[i] !== theirs[i]).map((one) => JSON.stringify(one))).toEqual([]);
    expect(new Set(theirs).size).toBe(2);
  }

  const probes = METADATA.map((fields) => ({ name: "a", ...fields }));
  test("has the server's verdict on metadata", () =>
    expectAgreement(probes.map((metadata) => custom("Pump", { metadata }))));

  test("and on that of an embedded resource", () => expectAgreement(probes.map(holding)));

  // A namespace at the top must also exist, and none with a wrong name can. So its syntax is asked of an embedded one.
  test("and on a namespace", () =>
    expectAgreement(
      NAMESPACES.flatMap((namespace) => [
        holding({ namespace }),
        custom("Tank", { metadata: { name: "a", namespace } }),
      ]),
    ));

  test("and on the fields of the subresource scale", () =>
    expectAgreement(
      ["Tank", "Hose"].flatMap((kind) =>
        [0, -1, 1.5, "1", null, 2 ** 31 - 1, 2 ** 31]
          .flatMap((count) => [{ spec: { count } }, { status: { count } }, { spec: { on: count } }])
          .map((fields) => custom(kind, fields)),
      ),
    ));

  test.each([
    ["a rule in CEL", custom("Valve", { spec: { count: 5 } })],
    ["the key of a label that is null", custom("Pump", { metadata: { name: "a", labels: { "a b": null } } })],
    ["a missing name", custom("Pump", { metadata: {} })],
    ["annotations above 256 KiB", custom("Pump", { metadata: { name: "a", annotations: { a: "a".repeat(2 ** 18) } } })],
  ])("leaves %s to the server", async (_what, resource) => {
    expect([await weAccept(resource), await accepts(resource)]).toEqual([true, false]);
  });
});
