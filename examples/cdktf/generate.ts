// Writes typed bindings to .gen.
import { rmSync } from "node:fs";
import { CodeMaker, TerraformProviderGenerator } from "@cdktf/provider-generator";
import { readSchema } from "./read-schema";

const code = new CodeMaker();
new TerraformProviderGenerator(code, JSON.parse(readSchema())).generateAll();
rmSync(".gen", { recursive: true, force: true });
void code.save(".gen");
