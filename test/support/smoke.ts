// A configuration that any installed build must be able to apply. It needs the lazily loaded reader too.
import { execFileSync } from "node:child_process";
import { CLI } from "./cli.ts";

export const SMOKE = {
  "main.tf": `data "deepmerge" "x" { values = [{ a = { b = 1 } }, { a = { c = 2 } }] }
output "x" { value = provider::deepmerge::merge_yaml([jsonencode(data.deepmerge.x.result), "a: { d: 1.10 }"]) }\n`,
};

export const SMOKE_OUTPUT = '"a":\n  "b": 1\n  "c": 2\n  d: 1.10\n';

export const pathOf = (command = CLI) =>
  execFileSync("sh", ["-c", 'command -v "$0"', command], { encoding: "utf8" }).trim();
