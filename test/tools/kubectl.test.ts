// The kubernetes preset against `kubectl patch --local`, which needs no cluster.

import { spawn } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { debianPackage } from "../../scripts/release/download.ts";
import { compareText } from "../../src/cty/text.ts";
import { checkWithDice } from "../support/random.ts";
import { KINDS, randomManifest } from "../support/random-manifests.ts";
import { dataOf, y } from "../support/values.ts";
import { finished } from "../support/workspace.ts";

const KUBECTL = process.env.KUBECTL ?? join(debianPackage({ name: "kubernetes-client" }), "usr/bin/kubectl");

async function kubectlPatch(manifest, patch) {
  const args = ["patch", "--local", "--filename=-", "--output=json", `--patch=${JSON.stringify(patch)}`];
  const child = spawn(KUBECTL, args, { env: { KUBECONFIG: "/dev/null" } });
  child.stdin.end(JSON.stringify(manifest));
  const { status, stdout, stderr } = await finished(child);
  if (status !== 0) throw new Error(`${stderr}\n${JSON.stringify([manifest, patch])}`);
  return JSON.parse(stdout);
}

async function ours(manifest, patch) {
  const texts = [manifest, patch].map((one) => JSON.stringify(one));
  return (await dataOf("decode_yaml", await dataOf("merge_yaml", texts, { preset: "kubernetes" })))[0];
}

/** The lists whose order is the first of the stated differences. */
const COMBINED = new Set(
  (
    "containers initContainers env ports volumes volumeMounts volumeDevices imagePullSecrets hostAliases " +
    "topologySpreadConstraints ownerReferences finalizers"
  ).split(" "),
);

function unordered(data, key) {
  if (typeof data !== "object" || !data) return data;
  if (!Array.isArray(data))
    return Object.fromEntries(
      Object.keys(data)
        .sort()
        .map((one) => [one, unordered(data[one], one)]),
    );
  const items = data.map((one) => unordered(one));
  return COMBINED.has(key) ? items.sort((a, b) => compareText(JSON.stringify(a), JSON.stringify(b))) : items;
}

const both = (manifest, patch) => Promise.all([ours(manifest, patch), kubectlPatch(manifest, patch)]);

test.each(Object.keys(KINDS))("they agree on a %s", (kind) =>
  checkWithDice(60, async (dice) => {
    const { manifest, patch } = randomManifest(dice, kind);
    const [own, theirs] = await both(manifest, patch);
    expect(unordered(own), JSON.stringify([manifest, patch])).toEqual(unordered(theirs));
  }),
);

describe("they differ as the guide says:", () => {
  const specs = async (...layers) => {
    const [manifest, patch] = layers.map((spec) => ({ apiVersion: "v1", kind: "Pod", metadata: { name: "p" }, spec }));
    return (await both(manifest, patch)).map(({ spec }) => spec);
  };
  const containers = async (...layers) =>
    (await specs(...layers.map((one) => ({ containers: [{ name: "c", ...one }] })))).map((spec) => spec.containers[0]);

  test("new elements go last", async () => {
    const results = await specs(y`{ initContainers: [{ name: a }] }`, y`{ initContainers: [{ name: b }] }`);
    expect(results.map(({ initContainers }) => initContainers.map(({ name }) => name).join())).toEqual(["a,b", "b,a"]);
  });

  test("one number may be two ports", async () => {
    const results = await containers(
      y`{ ports: [{ containerPort: 53 }] }`,
      y`{ ports: [{ containerPort: 53, protocol: UDP }] }`,
    );
    expect(results.map(({ ports }) => ports.length)).toEqual([2, 1]);
  });

  test("one-of fields displace each other", async () => {
    const results = await containers(
      y`{ env: [{ name: A, value: x }] }`,
      y`{ env: [{ name: A, valueFrom: { fieldRef: { fieldPath: f } } }] }`,
    );
    expect(results.map(({ env }) => env[0].value)).toEqual([undefined, "x"]);
  });
});
