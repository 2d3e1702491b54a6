import { mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer, type ListenOptions, type Server, type Socket } from "node:net";
import { resolve } from "node:path";
import { log } from "./log.ts";

export interface Address {
  readonly network: "unix" | "tcp";
  readonly address: string;
}

/** macOS allows the least. A longer path is not refused but silently cut short. */
const MAX_SOCKET_PATH = 103;

/**
 * Listens on a Unix socket in a private directory, which goes when the process does. On Windows, and where
 * no directory can hold a socket, it listens on loopback instead.
 */
export async function listen(onConnection: (socket: Socket) => void): Promise<Address> {
  const server = createServer({ pauseOnConnect: true }, onConnection);
  const { PLUGIN_UNIX_SOCKET_DIR, TMPDIR } = process.env;
  for (const parent of process.platform === "win32" ? [] : [PLUGIN_UNIX_SOCKET_DIR, TMPDIR, "/tmp"]) {
    if (!parent) continue;
    try {
      return { network: "unix", address: await bindInside(server, parent) };
    } catch (error) {
      log("warn", "cannot put the socket in this directory; trying elsewhere", { parent, reason: reasonOf(error) });
    }
  }
  await bind(server, { host: "127.0.0.1", port: 0 });
  return { network: "tcp", address: `127.0.0.1:${(server.address() as AddressInfo).port}` };
}

async function bindInside(server: Server, parent: string): Promise<string> {
  const prefix = resolve(parent, "deepmerge-");
  if (Buffer.byteLength(`${prefix}XXXXXX/socket`) > MAX_SOCKET_PATH) throw new Error("its path is too long");
  if (/[|\n]/.test(prefix)) throw new Error("the handshake cannot carry its name");
  const directory = mkdtempSync(prefix);
  process.on("exit", () => rmSync(directory, { recursive: true, force: true }));
  const path = `${directory}/socket`;
  await bind(server, { path });
  return path;
}

function bind(server: Server, options: ListenOptions): Promise<void> {
  return new Promise((bound, failed) => {
    server.once("error", failed);
    server.listen(options, () => {
      server.off("error", failed);
      bound();
    });
  });
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : "unknown";
}
