// Packs a folder into a zip. The same files always give the same bytes.

import { execFile } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { Zip, ZipPassThrough } from "fflate";
import { bunFor, FOR_BUN } from "./download.ts";
import { thisPlatform } from "./platforms.ts";

const UNIX = 3;
const DEFLATE = 8;
const REGULAR_FILE = 0o100000;

/**
 * With zlib or fflate, even at their highest levels, the Windows zip has no room left under the limit of 60 MB.
 * libdeflate makes it nearly 3 MB smaller in the same time, and the pinned Bun has that library built in.
 */
async function deflate(file: string): Promise<Buffer<ArrayBuffer>> {
  const script = `const bytes = await Bun.file(${JSON.stringify(file)}).bytes();
    process.stdout.write(Bun.deflateSync(bytes, { library: "libdeflate", level: 10 }));`;
  const options = { ...FOR_BUN, encoding: "buffer", maxBuffer: Infinity } as const;
  return (await promisify(execFile)(bunFor(thisPlatform()), ["--eval", script], options)).stdout;
}

/** A file that is given its whole content at once. fflate works out its checksum, and writes its headers. */
class Entry extends ZipPassThrough {
  /**
   * fflate writes an entry's sizes after its content. Bit 3 of the flags says so, and fflate sets it in the entry's own
   * header but not in the zip's index. The two should agree. This field is shifted left by one into the flags of both.
   */
  readonly flag = 0b100;

  constructor(
    name: string,
    isExecutable: boolean,
    private readonly deflated: Buffer<ArrayBuffer>,
  ) {
    super(name);
    this.compression = DEFLATE;
    this.mtime = "2000-01-01T00:00";
    this.os = UNIX;
    // The host needs the execute bit, which a zip keeps in the upper half of these attributes.
    this.attrs = (REGULAR_FILE | (isExecutable ? 0o755 : 0o644)) * 0x10000;
  }

  protected override process(): void {
    this.ondata(null, this.deflated, true);
  }
}

export async function zip(folder: string): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  const archive = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" }).sort()) {
    const file = join(folder, name);
    const stat = statSync(file);
    if (!stat.isFile()) continue;
    const entry = new Entry(name, (stat.mode & 0o100) !== 0, await deflate(file));
    archive.add(entry);
    entry.push(readFileSync(file), true);
  }
  archive.end();
  return Buffer.concat(chunks);
}
