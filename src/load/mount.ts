// The step `mounts`. Each file's data is wrapped in the path that its name gives, before anything is merged. So a file
// cannot set anything outside that path, and everything after this step sees only whole paths.

import { checkDepth } from "../cty/growth.ts";
import { customTagOf, withoutTag, writtenAs } from "../cty/nodes.ts";
import type { Answer } from "../cty/unknown.ts";
import { mayBeNull, mayStartWith } from "../cty/unknown.ts";
import { describe, isMapping, objectValue, type Value } from "../cty/value.ts";
import type { Given } from "../documents/read-layers.ts";
import { blaming, InputError, LimitError, mistakeAt, UnknownResult } from "../errors/errors.ts";
import { figure, MAX_PATTERN_STEPS } from "../errors/limits.ts";
import type { Words } from "../errors/problem.ts";
import { quote, quoteAll } from "../errors/quote.ts";
import { didYouMean } from "../errors/suggest.ts";
import type { Text } from "../errors/text.ts";
import { placeOfLayer } from "../errors/text.ts";
import { describePath, formatPath, type Step } from "../errors/trail.ts";
import { isDirectiveKey } from "../merge/markers/directives.ts";
import type { Meet } from "../merge/merging.ts";
import type { Scope } from "../merge/options/scope.ts";
import type { Settings } from "../merge/options/settings.ts";
import { NO_LOCAL_SETTINGS } from "../merge/options/settings.ts";
import { NamePattern } from "./name-pattern.ts";
import type { Stacked } from "./read.ts";
import { Report } from "./report.ts";

/** One entry of the option. */
export interface Mount {
  /** What errors call it, as in `options.mounts["teams/*.yaml"]`. */
  readonly name: string;
  readonly pattern: string;
  readonly path: readonly (string | { readonly placeholder: string })[];
}

type Found = { readonly keys: readonly string[]; readonly endsInPlaceholder: boolean; readonly pattern: string };

/** The keys of all the paths at which something is mounted. A node with members is above a mount. */
type Tree = Map<string, Tree>;

/** Whatever the options say, the maps above a mount merge, or one team's file would displace another's. */
const ALWAYS_MERGE: Partial<Settings> = { ...NO_LOCAL_SETTINGS, map_merge_strategy: "merge" };
const WITHOUT_DIRECTIVES: Partial<Settings> = { ...ALWAYS_MERGE, patch_directives: false };

/** The work of matching one name against one pattern is at most the product of their lengths. */
const STEPS_PER_NAME = 100_000;

export class Mounts {
  private readonly patterns: readonly (readonly [NamePattern, Mount])[];
  private readonly tree: Tree = new Map();
  /** The nodes of the tree that have a key such as `$patch`, which is only the name of a file there. */
  private readonly withDirectiveKeys = new Set<Tree>();
  /** The texts that make their key even if they are empty, by their position. */
  private readonly keyMakers = new Map<number, Text>();
  private stepsLeft = MAX_PATTERN_STEPS;

  constructor(mounts: readonly Mount[]) {
    this.patterns = blaming({ parameter: "options" }, () => mounts.map((mount) => [compile(mount), mount] as const));
  }

  /** Gives each element of the first argument its path. */
  assign(given: readonly Given[]): Given[] {
    const report = new Report();
    const assigned = given.map((one, position) => {
      const { value, ...label } = one;
      // An unknown string may prove null, which needs no pattern. The result is unknown anyway.
      if (value.kind === "null" || (value.kind === "unknown" && mayStartWith(value, ""))) return one;
      const text = value.kind === "string" ? { ...label, content: value.value } : placeOfLayer(label).text;
      const found = report.attempt(() => this.find(text, mayBeNull(value)));
      if (!found) return one;
      if (found.endsInPlaceholder && !text.isValueLayer)
        this.keyMakers.set(position, { ...text, mountedAt: found.keys });
      this.plant(found.keys);
      return { ...one, mountedAt: found.keys };
    });
    report.failIfAny();
    return assigned;
  }

  /** Wraps each layer in its path. `top` is the scope of the merge. */
  wrap(layers: readonly Stacked[], top: Scope, report: Report): Stacked[] {
    const wrapped = layers.map(({ value, text }) => ({ value: wrapIn(value, text), text }));
    for (const { value } of wrapped) this.checkAbove(value, this.tree, { path: [], scope: top }, report);
    for (const { text } of layers) this.keyMakers.delete(text.position ?? 0);
    if (this.keyMakers.size === 0) return wrapped;
    const taken = new Map<Tree, Answer>();
    for (const { value } of wrapped) noteTaken(value, this.tree, top, taken);
    const blanks = [...this.keyMakers.values()].filter(({ mountedAt = [] }) => this.isFree(mountedAt, taken));
    const made = blanks.map((text) => ({
      value: wrapIn(writtenAs(objectValue(new Map()), { text, offset: 0 }), text),
      text,
    }));
    return [...wrapped, ...made].sort((a, b) => (a.text.position ?? 0) - (b.text.position ?? 0));
  }

  /** Whether the last step is a key of a mount's path. Such a key is never a reference, a directive or `extends`. */
  has(path: readonly Step[]): boolean {
    return this.treeAt(path) !== undefined;
  }

  /** Changes how values meet above a mount. */
  around(inner: Meet): Meet {
    const mounts = this;
    return function (earlier, later, at) {
      const tree = mounts.treeAt(this.path);
      if (!tree?.size) return inner.call(this, earlier, later, at);
      const scope = at.scope.with(mounts.withDirectiveKeys.has(tree) ? WITHOUT_DIRECTIVES : ALWAYS_MERGE);
      return inner.call(this, earlier, later, { ...at, scope });
    };
  }

  private find(text: Text, mayBeLeftOut: boolean): Found | undefined {
    const place = { text, offset: 0 };
    const [first, ...others] = text.isNamed ? this.matches(text.name) : [];
    if (!first && !text.isValueLayer) throw mistakeAt(place, text.isNamed ? this.unmatched() : UNNAMED);
    const rival = others.find(({ keys }) => formatPath(keys) !== formatPath(first?.keys ?? []));
    if (!first || !rival)
      return first && { ...first, endsInPlaceholder: [first, ...others].some((one) => one.endsInPlaceholder) };
    if (mayBeLeftOut) throw new UnknownResult();
    const [one, other] = [first, rival].map(
      ({ pattern, keys }) => `${quote(pattern)} puts it at ${describePath(keys)}`,
    );
    throw mistakeAt(place, {
      says: `the name of this file fits two patterns: ${one}, but ${other}`,
      advice: "move or rename the file",
      inCall: "the patterns of mounts can be made narrower, so that only one fits",
    });
  }

  private matches(name: string): Found[] {
    this.stepsLeft += STEPS_PER_NAME;
    return this.patterns.flatMap(([pattern, { path }]) => {
      if (!name.startsWith(pattern.start)) return [];
      this.stepsLeft -= pattern.text.length * name.length;
      if (this.stepsLeft < 0) throw tooManySteps();
      const texts = pattern.match(name);
      if (!texts) return [];
      const keys = path.map((step) => (typeof step === "string" ? step : (texts.get(step.placeholder) ?? "")));
      return [{ keys, endsInPlaceholder: typeof path.at(-1) === "object", pattern: pattern.text }];
    });
  }

  private unmatched(): Words {
    const patterns = this.patterns.map(([{ text }]) => text);
    return {
      says: "this file has no place in the result, since its name fits none of the patterns",
      advice: patterns.length > 0 ? `move or rename it to fit one of ${quoteAll(patterns)}` : undefined,
      inCall: "a further pattern in mounts can give such a file its path",
    };
  }

  private plant(keys: readonly string[]): void {
    let tree = this.tree;
    for (const key of keys) {
      if (isDirectiveKey(key)) this.withDirectiveKeys.add(tree);
      const inner: Tree = tree.get(key) ?? new Map();
      tree.set(key, inner);
      tree = inner;
    }
  }

  private treeAt(path: readonly Step[]): Tree | undefined {
    let tree: Tree | undefined = this.tree;
    for (let i = 0; tree && i < path.length; i++)
      tree = typeof path[i] === "string" ? tree.get(String(path[i])) : undefined;
    return tree;
  }

  private checkAbove(node: Value, tree: Tree, { path, scope }: Position, report: Report): void {
    const value = withoutTag(node);
    if (tree.size === 0 || value.kind === "null" || value.kind === "unknown" || removesKey(node, scope)) return;
    if (isMapping(value)) {
      for (const [key, member] of value.entries) {
        const inner = tree.get(key);
        if (inner) this.checkAbove(member, inner, { path: [...path, key], scope: scope.child(key) }, report);
      }
      return;
    }
    const [key = ""] = tree.keys();
    report.add({
      place: node.written,
      path,
      followsPath: true,
      says: `is ${describe(value)} here, but must be a map, since another file goes to ${formatPath([...path, key])}`,
      advice: 'write "key: value" lines here, for the keys that you want to change',
    });
  }

  /** Whether no other layer sets anything at this path. */
  private isFree(keys: readonly string[], taken: ReadonlyMap<Tree, Answer>): boolean {
    const answers = [...keys, ""].map((_, length) => taken.get(this.treeAt(keys.slice(0, length)) as Tree));
    if (answers.at(-1) !== "yes" && answers.includes("unknown")) throw new UnknownResult();
    return answers.at(-1) !== "yes";
  }
}

interface Position {
  readonly path: readonly string[];
  readonly scope: Scope;
}

const UNNAMED: Words = {
  says: "this text has no name, so it has no place in the result",
  inCall: "mounts needs the name of each text in names",
};

function tooManySteps(): LimitError {
  const limit = `the limit of ${figure(MAX_PATTERN_STEPS)} steps (plus ${figure(STEPS_PER_NAME)} for each name)`;
  return new LimitError(
    `matching the names against mounts would take more than ${limit}; use fewer patterns, with placeholders`,
  );
}

function compile({ name, pattern: text, path }: Mount): NamePattern {
  const pattern = new NamePattern(text, name);
  for (const step of path) {
    if (typeof step === "string" || pattern.placeholders.includes(step.placeholder)) continue;
    const nearest = didYouMean(step.placeholder, pattern.placeholders);
    throw new InputError(`the path of ${name} has {${step.placeholder}}, which its pattern lacks${nearest}`);
  }
  return pattern;
}

function wrapIn(value: Value, text: Text): Value {
  const keys = text.mountedAt ?? [];
  if (keys.length === 0) return value;
  checkDepth(value, keys.length);
  const written = { text, offset: value.written?.offset ?? 0, isAboveMount: true as const };
  return keys.reduceRight((inner, key) => writtenAs(objectValue(new Map([[key, inner]])), written), value);
}

/** A marker or `!reset` takes a key away, and so is neither a primitive above a mount nor sets the key. */
function removesKey(node: Value, { settings }: Scope): boolean {
  if (node.kind === "string") return node.value === settings.knockout_prefix;
  return settings.patch_directives && customTagOf(node)?.name === "!reset";
}

/** Notes the nodes of the tree at which a layer has a value. An unknown there may also hold any key below it. */
function noteTaken(node: Value, tree: Tree, scope: Scope, taken: Map<Tree, Answer>): void {
  const value = withoutTag(node);
  if (value.kind === "null" || removesKey(node, scope)) return;
  if (taken.get(tree) !== "unknown") taken.set(tree, value.kind === "unknown" ? "unknown" : "yes");
  for (const [key, member] of tree.size > 0 && isMapping(value) ? value.entries : []) {
    const inner = tree.get(key);
    if (inner) noteTaken(member, inner, scope.child(key), taken);
  }
}
