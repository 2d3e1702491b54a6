// The least that a provider on our plugin layer can cost: its functions return the first argument undecoded.

import type { Service } from "../../src/plugin/grpc.ts";
import { endStart } from "../../src/plugin/runtime.ts";
import { serveHost } from "../../src/plugin/serve.ts";

void serveHost(async (): Promise<Service> => {
  const { tfplugin6: pb } = await import("../../src/provider/generated/tfplugin6.js");
  const type = Buffer.from('"dynamic"');
  const echo = {
    variadicParameter: { name: "values", type, allowNullValue: true, allowUnknownValues: true },
    result: { type },
  };
  const functions = { mergo: echo, validate: echo };
  const schema = { provider: { block: {} }, functions, capabilities: { getProviderSchemaOptional: true } };
  return {
    name: "tfplugin6.Provider",
    maxRequestBytes: 2 ** 28,
    tooLarge: "too large",
    methods: {
      GetProviderSchema: () => pb.SchemaReply.encode(schema).finish(),
      ValidateProviderConfig: () => new Uint8Array(),
      ConfigureProvider: () => new Uint8Array(),
      CallFunction(request) {
        endStart();
        return pb.CallReply.encode({ result: pb.CallRequest.decode(request).arguments[0] }).finish();
      },
    },
  };
});
