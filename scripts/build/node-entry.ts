// The entry of the build for Node. It loads the provider's own pieces through V8's compile cache, which saves a
// quarter of each start. Node's `enableCompileCache` would do the same, but only from version 22 on.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { Script } from "node:vm";

const DIGEST_BYTES = 20;

// Never the temporary folder, in which another user could plant code.
const { HOME = "", XDG_CACHE_HOME } = process.env;
const caches = XDG_CACHE_HOME || join(HOME, ".cache");

function digestOf(data: Buffer): Buffer {
  return createHash("sha1").update(data).digest();
}

/** V8 would crash on a damaged file, so each starts with a digest of the rest. */
function readCache(file: string): Buffer | undefined {
  try {
    const stored = readFileSync(file);
    const data = stored.subarray(DIGEST_BYTES);
    return digestOf(data).equals(stored.subarray(0, DIGEST_BYTES)) ? data : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(file: string, data: Buffer): void {
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    writeFileSync(`${file}.${process.pid}`, Buffer.concat([digestOf(data), data]));
    renameSync(`${file}.${process.pid}`, file);
  } catch {
    // Without a cache the next start is only slower.
  }
}

function compiled(filename: string): Script {
  const source = readFileSync(filename);
  const code = `(function (exports, require, module) {${source}\n})`;
  if (!isAbsolute(caches)) return new Script(code, { filename });
  const name = `${process.version}-${process.arch}-${digestOf(source).toString("hex")}`;
  const file = join(caches, "terraform-provider-deepmerge", name);
  const script = new Script(code, { filename, cachedData: readCache(file) });
  // By the end, the functions that were called are compiled too.
  if (script.cachedDataRejected !== false) process.on("exit", () => writeCache(file, script.createCachedData()));
  return script;
}

const pieces = new Map<string, { exports: unknown }>();

function load(name: string): unknown {
  if (!name.startsWith("./")) return require(name);
  const loaded = pieces.get(name);
  if (loaded) return loaded.exports;
  const piece = { exports: {} };
  pieces.set(name, piece);
  compiled(join(__dirname, "lib", name)).runInThisContext()(piece.exports, load, piece);
  return piece.exports;
}

load("./main.cjs");
