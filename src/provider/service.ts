// Plugin protocol 6, for a provider that has only functions and data sources.

import { malformed } from "../cty/wire/type-json.ts";
import { MAX_BYTES, tooLarge } from "../errors/limits.ts";
import type { Method, Service } from "../plugin/service.ts";
import { serveCall } from "./call-function.ts";
import { readDataSource, validateDataSource } from "./data-source.ts";
import { tfplugin6 as pb } from "./generated/tfplugin6.js";
import { metadata, schema, signatures } from "./schema.ts";

interface Encodes<Message> {
  encode(message: Message): { finish(): Uint8Array };
}

function answer<Reply>(reply: Encodes<Reply>, make: () => Reply): Method {
  return () => reply.encode(make()).finish();
}

/** `refusal` is the reply to a request that is not even protobuf. */
function handle<Request, Reply>(
  request: { decode(bytes: Uint8Array): Request },
  reply: Encodes<Reply>,
  serve: (request: Request) => Promise<Reply>,
  refusal: Reply,
): Method {
  return async (bytes) => {
    let decoded: Request;
    try {
      decoded = request.decode(bytes);
    } catch {
      return reply.encode(refusal).finish();
    }
    return reply.encode(await serve(decoded)).finish();
  };
}

/** There is nothing to configure, and no call runs long enough to be stopped. */
const nothingToReport: Method = () => new Uint8Array();

const text = malformed("it is not valid protobuf").message;
const diagnostics = [{ severity: pb.Severity.ERROR, summary: "Invalid request", detail: text }];

export const service: Service = {
  name: "tfplugin6.Provider",
  maxRequestBytes: MAX_BYTES,
  tooLarge: tooLarge("the request").message,
  methods: {
    GetMetadata: answer(pb.MetadataReply, metadata),
    GetProviderSchema: answer(pb.SchemaReply, schema),
    GetFunctions: answer(pb.FunctionsReply, () => ({ functions: signatures() })),
    GetResourceIdentitySchemas: nothingToReport,
    ValidateProviderConfig: nothingToReport,
    ConfigureProvider: nothingToReport,
    StopProvider: nothingToReport,
    CallFunction: handle(pb.CallRequest, pb.CallReply, serveCall, { error: { text } }),
    ValidateDataResourceConfig: handle(pb.DataSourceRequest, pb.ValidateDataSourceReply, validateDataSource, {
      diagnostics,
    }),
    ReadDataSource: handle(pb.DataSourceRequest, pb.ReadDataSourceReply, readDataSource, { diagnostics }),
  },
};
