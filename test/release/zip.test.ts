import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { zip } from "../../scripts/release/zip.ts";
import { scratch } from "../support/scratch.ts";

const FILES = { empty: "", "runtime/long": Array.from({ length: 200_000 }, (_, i) => i).join() };

function zipped() {
  const folder = scratch();
  mkdirSync(join(folder, "runtime"));
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(folder, name), content);
  return zip(folder);
}

test("unzip gives back each file, and the same files give the same zip", async () => {
  const [archive, file] = [await zipped(), join(scratch(), "a.zip")];
  writeFileSync(file, archive);
  for (const [name, content] of Object.entries(FILES)) {
    expect(execFileSync("unzip", ["-p", file, name], { encoding: "utf8", maxBuffer: Infinity })).toBe(content);
  }
  expect((await zipped()).equals(archive)).toBe(true);
});

test("an entry has the same flags in its own header and in the index", async () => {
  const archive = await zipped();
  // The last 22 bytes say where the index starts. See section 4.3 of PKWARE's APPNOTE.TXT for these offsets.
  const index = archive.readUInt32LE(archive.length - 6);
  expect(archive.readUInt16LE(index + 8)).toBe(archive.readUInt16LE(6));
});
