// The gRPC server. Beside the plugin's own service it has three of the helpers that go-plugin's `GRPCServer.Init`
// (grpc_server.go) registers: the controller, stdio and health. The host does without the broker and reflection.

import type { Socket } from "node:net";
import {
  type handleUnaryCall,
  type MethodDefinition,
  Server,
  ServerCredentials,
  ServerInterceptingCall,
  type ServerInterceptor,
  status,
  type UntypedHandleCall,
} from "@grpc/grpc-js";
import type { Credentials } from "./certificate.ts";
import { checkHealth, watchHealth } from "./health.ts";
import { logBug } from "./log.ts";

export interface MutualTls {
  readonly own: Credentials;
  /** The only certificate that a client may show. */
  readonly hostCertificate: string;
}

export interface Hooks {
  onCall(): void;
  onShutdown(): void;
}

/** Sets up gRPC for `service` and go-plugin's helpers, and returns what hands it a connection. */
export function startGrpc(service: Service, tls: MutualTls | undefined, hooks: Hooks): (socket: Socket) => void {
  const server = new Server({
    "grpc.max_receive_message_length": service.maxRequestBytes,
    "grpc.enable_channelz": 0,
    interceptors: [watchCalls(service, hooks)],
  });
  const add = (path: string, replies: "once" | "stream", handler: UntypedHandleCall): void =>
    server.addService({ [path]: definition(path, replies === "stream") }, { [path]: handler });
  for (const [name, method] of Object.entries(service.methods)) add(`/${service.name}/${name}`, "once", unary(method));
  const shutDown: Method = () => {
    hooks.onShutdown();
    return Buffer.alloc(0);
  };
  add("/plugin.GRPCController/Shutdown", "once", unary(shutDown));
  // We never write to this stream, but keep it open. Without an open stream the host's gRPC client may drop an idle
  // connection, and `Lifetime` would conclude that the host has gone.
  add("/plugin.GRPCStdio/StreamStdio", "stream", () => {});
  add("/grpc.health.v1.Health/Check", "once", checkHealth);
  add("/grpc.health.v1.Health/Watch", "stream", watchHealth);
  const injector = server.createConnectionInjector(credentials(tls));
  return (socket) => {
    injector.injectConnection(socket);
    // The socket comes paused. TLS starts reading it by itself, but plain HTTP/2 does not.
    if (!tls) socket.resume();
  };
}

function credentials(tls: MutualTls | undefined): ServerCredentials {
  if (!tls) return ServerCredentials.createInsecure();
  const pair = { private_key: Buffer.from(tls.own.key), cert_chain: Buffer.from(tls.own.certificate) };
  return ServerCredentials.createSsl(Buffer.from(tls.hostCertificate), [pair], true);
}

/** Messages pass through as bytes, so that gRPC needs no `.proto` file, and a method decodes only what it reads. */
function definition(path: string, responseStream: boolean): MethodDefinition<Buffer, Buffer> {
  const same = (bytes: Buffer): Buffer => bytes;
  return {
    path,
    requestStream: false,
    responseStream,
    requestSerialize: same,
    requestDeserialize: same,
    responseSerialize: same,
    responseDeserialize: same,
  };
}

function unary(method: Method): handleUnaryCall<Buffer, Buffer> {
  return async (call, reply) => {
    try {
      const bytes = await method(call.request);
      reply(null, Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    } catch (error) {
      logBug(error);
      reply({ code: status.INTERNAL, details: "the provider failed on this request" });
    }
  };
}

/**
 * Tells `hooks` of each call, and words the error for a request that is too large. The library refuses such a request
 * before any handler runs, so an interceptor is the only place where its message can be replaced.
 */
function watchCalls(service: Service, hooks: Hooks): ServerInterceptor {
  return (_method, call) => {
    hooks.onCall();
    const sendStatus = call.sendStatus.bind(call);
    call.sendStatus = (outcome) =>
      sendStatus(outcome.code === status.RESOURCE_EXHAUSTED ? { ...outcome, details: service.tooLarge } : outcome);
    return new ServerInterceptingCall(call);
  };
}

/** One unary RPC, from the bytes of its request to the bytes of its reply. */
export type Method = (request: Buffer) => Uint8Array | Promise<Uint8Array>;

/** What a plugin serves. */
export interface Service {
  /** With its package, as in `tfplugin6.Provider`. */
  readonly name: string;
  readonly methods: Readonly<Record<string, Method>>;
  readonly maxRequestBytes: number;
  /** What the host is told about a larger request. */
  readonly tooLarge: string;
}
