// The methods of the protocol that need the functions.

import { malformed } from "../cty/wire/type-json.ts";
import type { Method } from "../plugin/grpc.ts";
import { serveCall } from "./call-function.ts";
import { readDataSource, validateDataSource } from "./data-source.ts";
import { tfplugin6 as pb } from "./generated/tfplugin6.js";
import { RecentReplies } from "./replies.ts";
import { metadata, signatures } from "./schema.ts";
import { bugsSoFar } from "./wire.ts";

interface Encodes<Message> {
  encode(message: Message): { finish(): Uint8Array };
}

function answer<Reply>(reply: Encodes<Reply>, make: () => Reply): Method {
  return () => reply.encode(make()).finish();
}

const recent = new RecentReplies();

/** `refusal` is the reply to a request that is not even protobuf. */
function handle<Request, Reply>(
  request: { decode(bytes: Uint8Array): Request },
  reply: Encodes<Reply>,
  serve: (request: Request) => Promise<Reply>,
  refusal: Reply,
): Method {
  return recent.around(async (bytes) => {
    let decoded: Request;
    try {
      decoded = request.decode(bytes);
    } catch {
      return reply.encode(refusal).finish();
    }
    const bugs = bugsSoFar();
    const served = await serve(decoded);
    // A bug, such as a lack of memory, need not follow from the request, so the same request must be tried again.
    if (bugsSoFar() > bugs) recent.clear();
    return reply.encode(served).finish();
  });
}

const text = malformed("it is not valid protobuf").message;
const diagnostics = [{ severity: pb.Severity.ERROR, summary: "Invalid request", detail: text }];

export const METHODS = {
  GetMetadata: answer(pb.MetadataReply, metadata),
  GetFunctions: answer(pb.FunctionsReply, () => ({ functions: signatures() })),
  CallFunction: handle(pb.CallRequest, pb.CallReply, serveCall, { error: { text } }),
  ValidateDataResourceConfig: handle(pb.DataSourceRequest, pb.ValidateDataSourceReply, validateDataSource, {
    diagnostics,
  }),
  ReadDataSource: handle(pb.DataSourceRequest, pb.ReadDataSourceReply, readDataSource, { diagnostics }),
} as const;
