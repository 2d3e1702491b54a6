import { readdirSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { type ChannelCredentials, Client, credentials } from "@grpc/grpc-js";
import { DYNAMIC } from "../../src/cty/type.ts";
import type { Value } from "../../src/cty/value.ts";
import { readJsonText } from "../../src/cty/wire/json-text.ts";
import { encodeMsgpack } from "../../src/cty/wire/msgpack-encode.ts";
import { Tally } from "../../src/errors/limits.ts";
import { FUNCTIONS } from "../../src/functions/index.ts";
import { type Credentials, toPem } from "../../src/plugin/certificate.ts";
import { tfplugin6 } from "../../src/provider/generated/tfplugin6.js";
import type { WireValue } from "../../src/provider/wire.ts";

/** The file in `directory` that a host would start. */
export function executableIn(directory: string): string {
  const name = readdirSync(directory)
    .sort()
    .find((one) => /^terraform-provider-deepmerge($|[_.])/.test(one));
  if (!name) throw new Error(`${directory} holds no terraform-provider-deepmerge`);
  return join(directory, name);
}

/** What a host sets for a plugin. Without an identity it asks for plaintext. */
export function hostEnvironment(identity?: Credentials): Record<string, string> {
  return {
    TF_PLUGIN_MAGIC_COOKIE: "d602bf8f470bc67ca7faa0386276bbdd4330efaf76d1a219cb4d6991ca9872b2",
    PLUGIN_PROTOCOL_VERSIONS: "5,6",
    ...(identity && { PLUGIN_CLIENT_CERT: identity.certificate }),
  };
}

export function firstLine(stream: Readable): Promise<string> {
  return new Promise((resolve, reject) => {
    createInterface(stream)
      .once("line", resolve)
      .once("close", () => reject(new Error("the process ended without a line of output")));
  });
}

export interface Connection {
  readonly client: Client;
  /** `method` is one of the provider's, or a whole path. */
  send(method: string, request?: Buffer): Promise<Buffer>;
}

function channelCredentials(certificate: string | undefined, identity: Credentials | undefined): ChannelCredentials {
  if (!certificate) return credentials.createInsecure();
  const trusted = Buffer.from(toPem(Buffer.from(certificate, "base64")));
  return credentials.createSsl(
    trusted,
    identity && Buffer.from(identity.key),
    identity && Buffer.from(identity.certificate),
  );
}

export function connect(handshake: string, identity: Credentials | undefined): Connection {
  const [, , network, address, , certificate] = handshake.split("|");
  const client = new Client(
    network === "unix" ? `unix:${address}` : `${address}`,
    channelCredentials(certificate, identity),
    {
      "grpc.ssl_target_name_override": "localhost",
      "grpc.max_receive_message_length": -1,
      // The hosts' client widens its window up to this size, where ours would stay at 64 KiB.
      "grpc-node.flow_control_window": 2 ** 24,
      "grpc.enable_http_proxy": 0,
      "grpc.use_local_subchannel_pool": 1,
    },
  );
  const same = (bytes: Buffer): Buffer => bytes;
  const send = (method: string, request: Buffer = Buffer.alloc(0)): Promise<Buffer> =>
    new Promise((resolve, reject) => {
      const path = method.includes("/") ? method : `/tfplugin6.Provider/${method}`;
      client.makeUnaryRequest(path, same, same, request, (error, reply) => (reply ? resolve(reply) : reject(error)));
    });
  return { client, send };
}

export function wireArguments(name: string, values: readonly Value[]): WireValue[] {
  const parameters = FUNCTIONS.find((one) => one.name === name)?.parameters;
  return values.map((value, i) => ({ msgpack: encodeMsgpack(value, parameters?.[i]?.type ?? DYNAMIC) }));
}

export function callRequest(name: string, wire: WireValue[]): Buffer {
  return Buffer.from(tfplugin6.CallRequest.encode({ name, arguments: wire }).finish());
}

/** Marks an argument of `requestFor` that is already a value, for what plain data cannot say, such as a set. */
export class AsValue {
  constructor(readonly value: Value) {}
}

/** A request whose arguments are plain data. */
export function requestFor(name: string, data: readonly unknown[]): Buffer {
  const fail = (): never => {
    throw new Error("the data is not JSON");
  };
  const values = data.map((one) =>
    one instanceof AsValue ? one.value : readJsonText(JSON.stringify(one), { name, tally: new Tally(), fail }),
  );
  return callRequest(name, wireArguments(name, values));
}
