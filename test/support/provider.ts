import { resolve } from "node:path";
import { inProject } from "../../scripts/paths.ts";
import { executableIn } from "./plugin-client.ts";

/** The build under test. `make test-release` points this at an unpacked zip. */
export const PROVIDER_DIR = resolve(process.env.DEEPMERGE_PROVIDER_DIR ?? inProject("build/bin"));

export const providerPath = () => executableIn(PROVIDER_DIR);
