/**
 * Makes this process a plugin of HashiCorp's go-plugin, through which Terraform and OpenTofu (the host) run every
 * provider. This folder knows nothing of Terraform's values: it serves any set of methods from bytes to bytes.
 *
 * 1. The host starts us with a cookie, the protocol versions that it speaks and its certificate in the environment.
 * 2. We make a certificate (`certificate.ts`), listen (`socket.ts`), and print the handshake, which is one line:
 *    `1|6|unix|/tmp/deepmerge-a1B2c3/socket|grpc|MIIB…`. Its fields are go-plugin's version, the provider protocol's
 *    version, the network, the address, the kind of RPC and our certificate.
 * 3. The host connects with mutual TLS and makes its calls (`grpc.ts`). It logs our standard error (`log.ts`).
 * 4. The host calls Shutdown, or dies, and we exit (`lifetime.ts`).
 *
 * This follows go-plugin 1.8: `Serve` in server.go for our side, `Client.Start` in client.go for the host's, and
 * "Handshake" in docs/internals.md.
 *
 * @example
 * await serveHost(async () => ({
 *   name: "example.Echo",
 *   methods: { Say: (request) => request }, // Served as /example.Echo/Say.
 *   maxRequestBytes: 1024,
 *   tooLarge: "the request is over 1 KiB",
 * }));
 */

import type { Socket } from "node:net";
import { freshCredentials } from "./certificate.ts";
import type { MutualTls, Service } from "./grpc.ts";
import { Lifetime } from "./lifetime.ts";
import { fatal, log, writeText } from "./log.ts";
import { type Address, listen, reasonOf } from "./socket.ts";

/** The same for every provider. It is no secret, and only tells a start by the host from a start by a person. */
const COOKIE = "d602bf8f470bc67ca7faa0386276bbdd4330efaf76d1a219cb4d6991ca9872b2";
const PROTOCOL = 6;

export type LoadService = () => Promise<Service>;

export function wasStartedByHost(): boolean {
  return process.env.TF_PLUGIN_MAGIC_COOKIE === COOKIE;
}

/** Serves the host that started this process. */
export function serveHost(load: LoadService): Promise<void> {
  const { PLUGIN_CLIENT_CERT: hostCertificate, PLUGIN_PROTOCOL_VERSIONS: offered } = process.env;
  if (offered && !offered.split(",").some((version) => Number(version) === PROTOCOL)) {
    fatal(`this provider needs plugin protocol ${PROTOCOL}; use Terraform 1.0.3 or later, or OpenTofu`);
  }
  const tls = hostCertificate ? { own: freshCredentials(), hostCertificate } : undefined;
  // The host's `loadServerCert` reads base64 without padding, and fails on a "=". A host that sent no certificate
  // wants plain HTTP/2, and crashes if it is offered one.
  const certificate = tls?.own.der.toString("base64").replace(/=+$/, "") ?? "";
  const handshake = ({ network, address }: Address): string =>
    `1|${PROTOCOL}|${network}|${address}|grpc|${certificate}`;
  return serve(load, tls, new Lifetime(true), handshake);
}

/**
 * Serves until Ctrl-C, without TLS, and prints the variable that makes a host connect to this process rather than
 * start its own. `Test: true` in it tells go-plugin to leave the process running when the command ends.
 */
export function serveForDebugging(load: LoadService, source: string): Promise<void> {
  return serve(load, undefined, new Lifetime(false), ({ network, address }) => {
    const Addr = { Network: network, String: address };
    const setting = { [source]: { Protocol: "grpc", ProtocolVersion: PROTOCOL, Pid: process.pid, Test: true, Addr } };
    writeText(2, "Serving until Ctrl-C. Export this where you run Terraform:\n");
    return `TF_REATTACH_PROVIDERS='${JSON.stringify(setting).replaceAll("'", "'\\''")}'`;
  });
}

/**
 * Loading gRPC is the slowest part of a start, so the socket is announced first, and the host sets up its own side in
 * the meantime. A connection that comes before gRPC is ready waits, paused, and is handed over afterwards.
 */
async function serve(
  load: LoadService,
  tls: MutualTls | undefined,
  lifetime: Lifetime,
  announcement: (address: Address) => string,
): Promise<void> {
  const waiting: Socket[] = [];
  let accept: (socket: Socket) => void = (socket) => waiting.push(socket);
  try {
    const address = await listen((socket) => {
      lifetime.onConnection(socket);
      accept(socket);
    });
    if (!writeText(1, `${announcement(address)}\n`)) fatal("nobody reads the provider's output");
    const [{ startGrpc }, service] = await Promise.all([import("./grpc.ts"), load()]);
    accept = startGrpc(service, tls, lifetime);
    for (const socket of waiting) accept(socket);
    log("debug", "serving", { ...address, tls: tls ? "mutual" : "none" });
  } catch (error) {
    fatal(`the provider cannot start: ${reasonOf(error)}`);
  }
}
