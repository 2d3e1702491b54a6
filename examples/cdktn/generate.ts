// Writes typed bindings to .gen.
import { rmSync } from "node:fs";
import { generateProviderBindingsFromSchema } from "@cdktn/provider-generator";
import { readSchema } from "../cdktf/read-schema";

// The generator makes a parameter that takes null optional even before a required one, which does not compile.
const schema = JSON.parse(readSchema(), (key, value) => (key === "is_nullable" ? undefined : value));

rmSync(".gen", { recursive: true, force: true });
void generateProviderBindingsFromSchema(".gen", schema);
