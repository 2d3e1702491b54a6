import type { Language } from "../merge/options/settings.ts";
import type { Format, ReadOptions } from "../text/format.ts";

export type NewFormat = (options: ReadOptions) => Format;

/** Loads the one parser that a call needs. */
export async function loadFormat(language: Language): Promise<NewFormat> {
  const Loaded =
    language === "yaml"
      ? (await import("../text/yaml/yaml.ts")).YamlFormat
      : (await import("../text/json/json.ts")).JsonFormat;
  return (options) => new Loaded(options);
}
