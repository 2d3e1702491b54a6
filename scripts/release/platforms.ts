import { goPlatform } from "../../src/program.ts";

export const BUN_VERSION = "1.4.4";

/** Debian 12's packages of glibc for other processors, and the source package that they were built from. */
const GLIBC_VERSION = "2.36-8cross1";
export const GLIBC_SOURCE = "2.36-8";

export interface Platform {
  /** As the registries write it. */
  readonly name: string;
  /** The npm package of Bun for it, and the SHA-256 of that package. `baseline` builds run on older x86 processors. */
  readonly bun: string;
  readonly sha256: string;
  /** The Debian package of glibc for it, and the file name of its loader. */
  readonly glibc?: {
    readonly name: string;
    readonly version: string;
    readonly sha256: string;
    readonly loader: string;
  };
}

export const PLATFORMS: readonly Platform[] = [
  {
    name: "linux_amd64",
    bun: "linux-x64-baseline",
    sha256: "2ce69fadd00b741513c52adb8aad3fbee93170d0abaa3b6d04df47ca8659bd40",
    glibc: {
      name: "libc6-amd64-cross",
      version: GLIBC_VERSION,
      sha256: "e410f3d2da35bccf757976d38e6a309d4d94d25c0dfde565a9662e3f75951b2c",
      loader: "ld-linux-x86-64.so.2",
    },
  },
  {
    name: "linux_arm64",
    bun: "linux-aarch64",
    sha256: "ab95e7e692a53d25a1baa98ee395a17f5f264aedfb3cb15811432d54142f70eb",
    glibc: {
      name: "libc6-arm64-cross",
      version: GLIBC_VERSION,
      sha256: "91936cbbee75771c360ed16513f6e734a25ca5517fe7c3e13dfd7835d7553186",
      loader: "ld-linux-aarch64.so.1",
    },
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
