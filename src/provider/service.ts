// Plugin protocol 6, for a provider that has only functions and data sources. Each command starts the provider once
// just for its schema, so the build encodes that ahead, and the functions load only when one is needed.

import { MAX_BYTES, tooLarge } from "../errors/limits.ts";
import type { Method, Service } from "../plugin/service.ts";
import { SCHEMA_BASE64 } from "./generated/schema-reply.ts";
import type { METHODS } from "./methods.ts";

let methods: typeof METHODS | undefined;

function onDemand(name: keyof typeof METHODS): Method {
  return async (request) => {
    methods ??= (await import("./methods.ts")).METHODS;
    return methods[name](request);
  };
}

/** There is nothing to configure, and no call runs long enough to be stopped. */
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
