// The JSON Schema library, with its five drafts and without its means to fetch.

import { removeUriSchemePlugin } from "@hyperjump/browser";
import { setShouldValidateSchema } from "@hyperjump/json-schema/draft-2020-12";
import "@hyperjump/json-schema/draft-2019-09";
import "@hyperjump/json-schema/draft-07";
import "@hyperjump/json-schema/draft-06";
import "@hyperjump/json-schema/draft-04";

for (const scheme of ["http", "https", "file"]) removeUriSchemePlugin(scheme);
// Its own check of a schema would not say where the mistake is.
setShouldValidateSchema(false);

export { step as stepInSchema, value as plainAt } from "@hyperjump/browser";
export { hasSchema as isBuiltIn } from "@hyperjump/json-schema/draft-2020-12";
export {
  addKeyword,
  buildSchemaDocument,
  compile,
  defineVocabulary,
  getKeywordId,
  getSchema,
  loadDialect,
  Validation,
} from "@hyperjump/json-schema/experimental";
export { resolveIri, toAbsoluteIri } from "@hyperjump/uri";
