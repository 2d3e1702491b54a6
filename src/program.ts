import manifest from "../package.json" with { type: "json" };

export const PROGRAM: string = manifest.name;
export const VERSION: string = manifest.version;

/** Where configurations find the provider when it does not come from a registry. */
export const LOCAL_SOURCE = "terraform.local/local/deepmerge";

const GO_NAMES: Readonly<Record<string, string>> = { x64: "amd64", ia32: "386", win32: "windows", sunos: "solaris" };

/** This machine as Terraform names it, such as `linux_amd64`. */
export function goPlatform(): string {
  return [process.platform, process.arch].map((name) => GO_NAMES[name] ?? name).join("_");
}
