// Writes typed bindings to .gen.
import { rmSync } from "node:fs";
import { generateProviderBindingsFromSchema } from "@cdktn/provider-generator";
import { readSchema } from "../cdktf/read-schema";

rmSync(".gen", { recursive: true, force: true });
void generateProviderBindingsFromSchema(".gen", JSON.parse(readSchema()));
