// Each preset in full, as a user would write it.

import type { Plain } from "../../src/cty/plain.ts";
import { quote } from "../../src/errors/quote.ts";
import { PRESETS, type Preset } from "../../src/merge/options/presets.ts";
import type { PresetName } from "../../src/merge/options/settings.ts";

const WIDTH = 110;

function inline(data: Plain): string {
  if (typeof data !== "object" || data === null) return typeof data === "string" ? quote(data) : String(data);
  if (Array.isArray(data)) return `[${data.map(inline).join(", ")}]`;
  return `{ ${Object.entries(data)
    .map(([key, member]) => `${key} = ${inline(member)}`)
    .join(", ")} }`;
}

/** HCL lets a line end after a comma only inside square brackets, so only a long list is folded. */
function folded(line: string): string {
  return line.replace(/\[(".{100,}?)\]/, (_all, items: string) => {
    const rows = `${items},`.match(new RegExp(`\\S.{0,${WIDTH - 10}},(?= |$)`, "g")) ?? [];
    return `[\n${rows.map((row) => `      ${row}\n`).join("")}    ]`;
  });
}

export function presetInFull({ options, rules }: Preset): string {
  const width = Math.max(...Object.keys(options).map(({ length }) => length));
  const lines = Object.entries(options).map(([name, value]) => `  ${name.padEnd(width)} = ${inline(value)}\n`);
  const ruleLines = rules.map((rule) => `    ${"exclusive_keys" in rule ? folded(inline(rule)) : inline(rule)},\n`);
  return `{\n${lines.join("")}${rules.length > 0 ? `  rules = [\n${ruleLines.join("")}  ]\n` : ""}}\n`;
}

/** Fills the block that follows each comment such as `<!-- preset hiera -->`. */
export function withPresets(page: string): string {
  return page.replace(/^(<!-- preset (\w+) -->\n```hcl\n).*?^```$/gms, (_all, start: string, name: PresetName) =>
    [start, presetInFull(PRESETS[name]), "```"].join(""),
  );
}
