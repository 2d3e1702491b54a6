import { goPlatform } from "../../src/program.ts";

export const BUN_VERSION = "1.4.4";

export interface Platform {
  /** As the registries write it. */
  readonly name: string;
  /** The npm package of Bun for it, and the SHA-256 of that package. `baseline` builds run on older x86 processors. */
  readonly bun: string;
  readonly sha256: string;
  /** Debian's name for the processor, the folder of its libraries, and the file name of its loader. */
  readonly glibc?: { readonly architecture: string; readonly folder: string; readonly loader: string };
}

export const PLATFORMS: readonly Platform[] = [
  {
    name: "linux_amd64",
    bun: "linux-x64-baseline",
    sha256: "2ce69fadd00b741513c52adb8aad3fbee93170d0abaa3b6d04df47ca8659bd40",
    glibc: { architecture: "amd64", folder: "lib/x86_64-linux-gnu", loader: "ld-linux-x86-64.so.2" },
  },
  {
    name: "linux_arm64",
    bun: "linux-aarch64",
    sha256: "ab95e7e692a53d25a1baa98ee395a17f5f264aedfb3cb15811432d54142f70eb",
    glibc: { architecture: "arm64", folder: "lib/aarch64-linux-gnu", loader: "ld-linux-aarch64.so.1" },
  },
  {
    name: "darwin_amd64",
    bun: "darwin-x64-baseline",
    sha256: "1f4b4d1fa9e3b1dcb7890e4594703c7d5fac54c950964d89a2770760bc2cacbd",
  },
  {
    name: "darwin_arm64",
    bun: "darwin-aarch64",
    sha256: "be5f17d636d699b2eaa2c1a8ac802c87f0815ccb5fe26cbe63d2395354ae5d0d",
  },
  {
    name: "windows_amd64",
    bun: "windows-x64-baseline",
    sha256: "ad1576a7c9a524b1dc377608c0bc16529c3f121f59c21aba981c019a528ff4fc",
  },
  {
    name: "windows_arm64",
    bun: "windows-aarch64",
    sha256: "8cb207c5a3ed94289f46edcb36e640ed174d2117d14855dd9c4f45a4c4475677",
  },
];

export function platformNamed(name: string): Platform {
  const platform = PLATFORMS.find((one) => one.name === name);
  if (!platform)
    throw new Error(`there is no platform ${name}; use one of ${PLATFORMS.map((one) => one.name).join(", ")}`);
  return platform;
}

export function thisPlatform(): Platform {
  return platformNamed(goPlatform());
}
