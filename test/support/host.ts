// Starts the provider as go-plugin does, for as long as one test runs.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished } from "vitest";
import { DYNAMIC } from "../../src/cty/type.ts";
import { decodeMsgpack } from "../../src/cty/wire/msgpack-decode.ts";
import { FUNCTIONS } from "../../src/functions/index.ts";
import { freshCredentials } from "../../src/plugin/certificate.ts";
import { tfplugin6 as pb } from "../../src/provider/generated/tfplugin6.js";
import { callRequest, connect, firstLine, hostEnvironment, wireArguments } from "./plugin-client.ts";
import { EMULATOR, providerPath } from "./provider.ts";
import { toData, toValue } from "./values.ts";

/** Each changes how Node or Bun starts. */
export const RUNTIME_SETTINGS = {
  NODE_OPTIONS: "--require ./trap.js",
  NODE_UNIQUE_ID: "1",
  NODE_CHANNEL_FD: "3",
  BUN_OPTIONS: "--preload ./trap.js",
  BUN_BE_BUN: "1",
  BUN_JSC_useWasm: "0",
  BUN_JSC_noSuchOption: "1",
};

export function launch(command, args, env, options = {}) {
  const child = spawn(command, args, { env: { PATH: process.env.PATH, ...env }, ...options });
  const exited = once(child, "close");
  let stderr = "";
  child.stderr.setEncoding("utf8").on("data", (chunk) => {
    stderr += chunk;
  });
  onTestFinished(async () => {
    child.kill("SIGTERM");
    await exited;
  });
  return { child, exited, stderr: () => stderr };
}

export async function startProvider({ env = {}, tls = true, path = providerPath(), ...options } = {}) {
  const identity = tls ? freshCredentials() : undefined;
  const [command, ...args] = [...EMULATOR, path];
  const launched = launch(command, args, { ...hostEnvironment(identity), ...env }, options);
  const handshake = await firstLine(launched.child.stdout);
  const [, , , address, , certificate] = handshake.split("|");
  return {
    ...launched,
    ...dial(handshake, identity),
    handshake,
    address,
    certificate,
    dial: (shown) => dial(handshake, shown),
  };
}

function dial(handshake, identity) {
  const { client, send } = connect(handshake, identity);
  onTestFinished(() => client.close());
  const callRaw = async (name, wire) => pb.CallReply.decode(await send("CallFunction", callRequest(name, wire)));
  /** `{ value }` or `{ error }`, for arguments that are plain data. */
  async function call(name, ...data) {
    const { result, error } = await callRaw(name, wireArguments(name, data.map(toValue)));
    return error
      ? { error }
      : { value: decodeMsgpack(result.msgpack, FUNCTIONS.find((one) => one.name === name).returns ?? DYNAMIC) };
  }
  return { client, send, callRaw, call };
}

export async function expectServing(provider) {
  expect(toData((await provider.call("merge", { a: 1 }, { b: 2 })).value)).toEqual({ a: 1, b: 2 });
}
