import { resolve } from "node:path";
import { inProject } from "../../scripts/paths.ts";
import { executableIn } from "./plugin-client.ts";

/** The build under test. `make test-release` points this at an unpacked zip. */
export const PROVIDER_DIR = resolve(process.env.DEEPMERGE_PROVIDER_DIR ?? inProject("build/bin"));

/** What runs a build for another system, such as `wine`. */
export const EMULATOR = process.env.DEEPMERGE_EMULATOR ? [process.env.DEEPMERGE_EMULATOR] : [];

export const providerPath = () => executableIn(PROVIDER_DIR);

export const IS_BUILD_FOR_NODE = PROVIDER_DIR === inProject("build/bin");
