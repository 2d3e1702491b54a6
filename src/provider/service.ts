/**
 * Terraform's plugin protocol 6, for a provider that has only functions and data sources. Everything that is served
 * follows from the definitions in `functions/`, so a new function needs no code here.
 *
 * - `schema.ts` describes the functions and data sources to the host, and `attributes.ts` derives each data source.
 * - `call-function.ts` and `data-source.ts` decode the arguments, call the function, and encode its result or error.
 * - `methods.ts` puts Protobuf around those, and `replies.ts` answers a request that repeats a recent one.
 *
 * Each command starts the provider once just for its schema. So the build encodes that reply ahead, and this file loads
 * `methods.ts`, and with it the functions, only when a request needs them.
 *
 * This follows `service Provider` in docs/plugin-protocol/tfplugin6.proto of Terraform's repository. Our own
 * proto/tfplugin6.proto has the part that we use. The methods for resources are left out, so gRPC answers them with
 * UNIMPLEMENTED.
 *
 * @example
 * // What `provider::deepmerge::merge(a, b)` becomes, where `a` and `b` are the arguments in MessagePack.
 * const call = { name: "merge", arguments: [{ msgpack: a }, { msgpack: b }] };
 * const request = tfplugin6.CallRequest.encode(call).finish();
 * const reply = await service.methods.CallFunction(Buffer.from(request));
 * const { result, error } = tfplugin6.CallReply.decode(reply);
 */

import { MAX_BYTES, tooLarge } from "../errors/limits.ts";
import type { Method, Service } from "../plugin/grpc.ts";
import { endStart } from "../plugin/runtime.ts";
import { SCHEMA_BASE64 } from "./generated/schema-reply.ts";
import type { METHODS } from "./methods.ts";

let methods: typeof METHODS | undefined;

function onDemand(name: keyof typeof METHODS): Method {
  return async (request) => {
    methods ??= (await import("./methods.ts")).METHODS;
    endStart();
    return methods[name](request);
  };
}

/** No bytes are a reply without errors. There is nothing to configure, and every call ends by itself at a limit. */
const nothingToReport: Method = () => new Uint8Array();

export const service: Service = {
  name: "tfplugin6.Provider",
  maxRequestBytes: MAX_BYTES,
  tooLarge: tooLarge("the request").message,
  methods: {
    GetProviderSchema: () => Buffer.from(SCHEMA_BASE64, "base64"),
    GetResourceIdentitySchemas: nothingToReport,
    ValidateProviderConfig: nothingToReport,
    ConfigureProvider: nothingToReport,
    StopProvider: nothingToReport,
    GetMetadata: onDemand("GetMetadata"),
    GetFunctions: onDemand("GetFunctions"),
    CallFunction: onDemand("CallFunction"),
    ValidateDataResourceConfig: onDemand("ValidateDataResourceConfig"),
    ReadDataSource: onDemand("ReadDataSource"),
  },
};
