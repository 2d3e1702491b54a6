// Builds a release that is signed with a throwaway key, and unpacks it for the tests.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inProject } from "../../scripts/paths.ts";
import { CLI, hasFunctions } from "../support/cli.ts";
import { inDist } from "../support/registry.ts";

export function setup({ provide }) {
  if (!hasFunctions) throw new Error(`the release tests need Terraform 1.8 or later, and "${CLI}" is missing or older`);
  const env = { ...process.env, GNUPGHOME: mkdtempSync(join(tmpdir(), "dm-")) };
  const gpg = (...args) => execFileSync("gpg", ["--batch", "--quiet", ...args], { env, encoding: "utf8" });
  try {
    gpg("--passphrase", "", "--quick-generate-key", "Throwaway release key", "rsa3072", "sign", "1d");
    const [, fingerprint] = /^fpr:+(\w+)/m.exec(gpg("--with-colons", "--list-keys"));
    provide("signingKey", { key_id: fingerprint.slice(-16), ascii_armor: gpg("--armor", "--export") });
    execFileSync("npx", ["--no-install", "tsx", inProject("scripts/release/main.ts")], {
      env: { ...env, GPG_FINGERPRINT: fingerprint },
      stdio: "inherit",
    });
  } finally {
    execFileSync("gpgconf", ["--kill", "gpg-agent"], { env });
    rmSync(env.GNUPGHOME, { recursive: true, force: true });
  }
  const unzipped = inProject("build/unzipped");
  rmSync(unzipped, { recursive: true, force: true });
  mkdirSync(unzipped);
  for (const name of readdirSync(inProject("dist"))) {
    const platform = /_([a-z]+_[a-z\d]+)\.zip$/.exec(name)?.[1];
    if (platform) execFileSync("unzip", ["-q", inDist(`${platform}.zip`), "-d", join(unzipped, platform)]);
  }
  // Nobody should publish this signature.
  return () => rmSync(inDist("SHA256SUMS.sig"));
}
