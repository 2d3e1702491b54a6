import type { Socket } from "node:net";
import { freshCredentials } from "./certificate.ts";
import type { MutualTls } from "./grpc.ts";
import { Lifetime } from "./lifetime.ts";
import { fatal, log, writeText } from "./log.ts";
import type { Service } from "./service.ts";
import { type Address, listen, reasonOf } from "./socket.ts";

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
  // The host fails on base64 padding.
  const certificate = tls?.own.der.toString("base64").replace(/=+$/, "") ?? "";
  const handshake = ({ network, address }: Address): string =>
    `1|${PROTOCOL}|${network}|${address}|grpc|${certificate}`;
  return serve(load, tls, new Lifetime(true), handshake);
}

/** Serves, without TLS and until interrupted, any host that is given the printed setting. */
export function serveForDebugging(load: LoadService, source: string): Promise<void> {
  return serve(load, undefined, new Lifetime(false), ({ network, address }) => {
    const Addr = { Network: network, String: address };
    const setting = { [source]: { Protocol: "grpc", ProtocolVersion: PROTOCOL, Pid: process.pid, Test: true, Addr } };
    writeText(2, "Serving until Ctrl-C. Export this where you run Terraform:\n");
    return `TF_REATTACH_PROVIDERS='${JSON.stringify(setting).replaceAll("'", "'\\''")}'`;
  });
}

/** Announces the socket first and loads gRPC after, while the host sets up its own side. */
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
