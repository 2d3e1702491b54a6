import manifest from "../package.json" with { type: "json" };

export const PROGRAM: string = manifest.name;
export const VERSION: string = manifest.version;

/** Where configurations find the provider when it does not come from a registry. */
export const LOCAL_SOURCE = "terraform.local/local/deepmerge";
