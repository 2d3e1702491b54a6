// The options with which `load` and `origins` read a tree of files.

import { type Option, readEach, readMapping, readPath, textOption } from "../../calling/options.ts";
import type { Value } from "../../cty/value.ts";
import { InputError } from "../../errors/errors.ts";
import { isIdentifier, quote } from "../../errors/quote.ts";
import { appendStep } from "../../errors/trail.ts";
import type { Mount } from "../../load/mount-paths.ts";
import type { Path, PathStep } from "../../paths/path.ts";

const MOUNTS_EXAMPLE = '{ "teams/{team}/*.yaml" = "teams.{team}" }';

export const MOUNTS: Option<readonly Mount[] | undefined> = {
  description:
    `The path at which each file's data goes, by a pattern for its name, as in \`${MOUNTS_EXAMPLE}\`. ` +
    '`""` is the top. Every text must match a pattern.',
  type: "map of paths",
  fallback: undefined,
  read: (value, option) =>
    readEach(readMapping(value, option), ([pattern, given]) => {
      const name = appendStep(option, pattern);
      return {
        name,
        pattern,
        path: readPath(given, { name, keysOnly: true, looseNames: true }).map((step) => mountStep(step, name, given)),
      };
    }),
};

function mountStep(step: PathStep, name: string, given: Value): Mount["path"][number] {
  if (!("key" in step)) throw new InputError(`${name} must hold only keys and placeholders, as in "teams.{team}"`);
  // In a path that is given as text, a key in quotes is taken as it is.
  if (step.kind === "key" && given.kind === "string") return step.key;
  const placeholder = /^\{([^{}]+)\}$/.exec(step.key)?.[1];
  if (placeholder !== undefined) return { placeholder };
  if (step.kind === "key" || isIdentifier(step.key)) return step.key;
  throw new InputError(
    `${name} has the step ${quote(step.key)}, which is neither a name nor one whole placeholder; ` +
      'write a path such as "teams.{team}", and a key with other characters as ["key"]',
  );
}

export const EXTENDS_KEY = textOption(
  'A key such as `"extends"`. A map that has it in a text starts from the map at that path, or at each of a list of paths.',
);

export const DEFAULTS_FROM: Option<readonly string[] | undefined> = {
  description: "The path of a map in the merged data. It is taken out, and applied to the rest as by `defaults`.",
  type: "path",
  fallback: undefined,
  read(value, name) {
    const path = readPath(value, { name, keysOnly: true });
    const keys = path.flatMap((step) => ("key" in step ? step.key : []));
    if (keys.length > 0 && keys.length === path.length) return keys;
    throw new InputError(`${name} must be the path of one map below the top, such as "defaults"`);
  },
};

export const ORIGINS_PATH: Option<Path | undefined> = {
  description: "Gives an entry only for each value that this path selects, even inside a list that one layer has set.",
  type: "path",
  fallback: undefined,
  read: (value, name) => readPath(value, { name }),
};
