// A real Kubernetes API server from conda-forge, as the judge of manifests.

import { generateKeyPairSync, randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { Agent, request } from "node:https";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { inProject } from "../../scripts/paths.ts";
import { condaPackage } from "../../scripts/release/download.ts";
import { spawnOffline } from "./offline.ts";

const CLUSTER_KINDS = ["CustomResourceDefinition", "ValidatingWebhookConfiguration"];

function collectionOf({ apiVersion, kind }, namespace) {
  const plural = `${kind.toLowerCase()}${kind.endsWith("s") ? "es" : "s"}`;
  const group = apiVersion === "v1" ? "/api/v1" : `/apis/${apiVersion}`;
  return namespace === null ? `${group}/${plural}` : `${group}/namespaces/${encodeURIComponent(namespace)}/${plural}`;
}

export async function startApiServer() {
  const etcd = join(condaPackage({ name: "etcd", version: "3.4.16" }), "bin/etcd");
  const apiServer = join(condaPackage({ name: "kubernetes-server", version: "1.34.3" }), "bin/kube-apiserver");
  const [folder, token] = [mkdtempSync(join(tmpdir(), "dm-")), randomUUID()];
  const { privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  writeFileSync(join(folder, "key.pem"), privateKey.export({ type: "sec1", format: "pem" }));
  writeFileSync(join(folder, "tokens.csv"), `${token},test,1,system:masters\n`);
  const script = inProject("test/support/api-server-process.ts");
  const child = spawnOffline(process.execPath, ["--import=tsx", script, folder, etcd, apiServer]);
  const closed = once(child, "close");
  let log = "";
  child.stderr.on("data", (chunk) => {
    log = (log + chunk).slice(-4000);
  });
  const agent = new Agent({ keepAlive: true, maxSockets: 4 });

  async function send(method, path, body) {
    const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
    const ca = readFileSync(join(folder, "certificates/apiserver.crt"));
    const call = request({ agent, socketPath: join(folder, "socket"), host: "127.0.0.1", ca, method, path, headers });
    const [response] = await once(call.end(body && JSON.stringify(body)), "response");
    return { status: response.statusCode, body: await text(response) };
  }

  async function waitFor(path) {
    let answer = {};
    for (let tries = 0; tries < 300 && child.exitCode === null; tries++) {
      answer = await send("GET", path).catch((error) => ({ body: error.message }));
      if (answer.status === 200) return;
      await setTimeout(200);
    }
    throw new Error(`the API server does not answer at ${path}: ${answer.body}\n${log}`);
  }

  /** The server's reason to refuse a manifest, or nothing. An answer that is no verdict on the manifest is thrown. */
  async function create(manifest, query, namespace = CLUSTER_KINDS.includes(manifest.kind) ? null : "default") {
    const { status, body } = await send("POST", collectionOf(manifest, namespace) + query, manifest);
    if (status === 201) return undefined;
    if (status === 400 || status === 422) return JSON.parse(body).message;
    throw new Error(`${status} ${body}\n${JSON.stringify(manifest)}`);
  }

  const server = {
    /** Asks with a strict dry run. `namespace` is null for a resource of the whole cluster. */
    refusalOf: (manifest, namespace) => create(manifest, "?dryRun=All&fieldValidation=Strict", namespace),
    async install(crd) {
      const refusal = await create(crd, "");
      if (refusal) throw new Error(refusal);
      const { group, versions, names } = crd.spec;
      await waitFor(`/apis/${group}/${versions[0].name}/${names.plural}`);
    },
    async stop() {
      agent.destroy();
      child.stdin.end();
      await closed;
      rmSync(folder, { recursive: true, force: true });
    },
  };
  try {
    for (const path of ["/readyz", "/api/v1/namespaces/default"]) await waitFor(path);
  } catch (error) {
    await server.stop();
    throw error;
  }
  return server;
}
