// The step `mounts`. Each file's data is wrapped in the path that its name gives (`mount-paths.ts`), before anything is
// merged. So a file cannot set anything outside that path, and everything after this step sees only whole paths.

import { checkDepth } from "../cty/growth.ts";
import { customTagOf, withoutTag, writtenAs } from "../cty/nodes.ts";
import type { Answer } from "../cty/unknown.ts";
import { describe, isMapping, objectValue, type Value } from "../cty/value.ts";
import { UnknownResult } from "../errors/errors.ts";
import type { Text } from "../errors/text.ts";
import { describePath, formatPath, type Step } from "../errors/trail.ts";
import { isDirectiveKey, ownDirective } from "../merge/markers/directives.ts";
import type { Meet } from "../merge/merging.ts";
import type { Scope } from "../merge/options/scope.ts";
import { NO_LOCAL_SETTINGS, type Settings } from "../merge/options/settings.ts";
import type { Assigned } from "./mount-paths.ts";
import type { Stacked } from "./read.ts";
import type { Report } from "./report.ts";

/** The keys of all the paths at which something is mounted. A node with members is above a mount. */
type Tree = Map<string, Tree>;

/** Whatever the options say, the maps above a mount merge, or one team's file would displace another's. */
const ALWAYS_MERGE: Partial<Settings> = { ...NO_LOCAL_SETTINGS, map_merge_strategy: "merge" };
const WITHOUT_DIRECTIVES: Partial<Settings> = { ...ALWAYS_MERGE, patch_directives: false };

export class Mounts {
  private readonly tree: Tree = new Map();
  /** The nodes of the tree that have a key such as `$patch`, which is only the name of a file there. */
  private readonly withDirectiveKeys = new Set<Tree>();

  /** The nodes that stand for one team or the like, since a placeholder names them. A layer may remove those. */
  private readonly named: ReadonlySet<Tree | undefined>;
  /** For each node above a mount, the first of the layers so far that is mounted below it. */
  private readonly firstBelow = new Map<Tree | undefined, Text>();

  constructor(private readonly assigned: Assigned) {
    for (const { mountedAt = [] } of assigned.given) this.plant(mountedAt);
    this.named = new Set(assigned.named.map((keys) => this.treeAt(keys)));
  }

  /** Wraps each layer in its path. `top` is the scope of the merge. */
  wrap(layers: readonly Stacked[], top: Scope, report: Report): Stacked[] {
    const wrapped = layers.map(({ value, text }) => ({ value: wrapIn(value, text), text }));
    for (const { value, text } of wrapped) {
      this.checkAbove(value, this.tree, { path: [], scope: top }, report);
      const above = (text.mountedAt ?? []).map((_, length, keys) => this.treeAt(keys.slice(0, length)));
      for (const tree of above) if (!this.firstBelow.has(tree)) this.firstBelow.set(tree, text);
    }
    const withData = new Set(layers.map(({ text }) => text.position));
    const empty = this.assigned.keyMakers.filter(({ position }) => !withData.has(position));
    if (empty.length === 0) return wrapped;
    const taken = new Map<Tree, Answer>();
    for (const { value } of wrapped) noteTaken(value, this.tree, top, taken);
    const blanks = empty.filter(({ mountedAt = [] }) => this.isFree(mountedAt, taken));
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
    for (const step of path) {
      tree = typeof step === "string" ? tree.get(step) : undefined;
      if (!tree) break;
    }
    return tree;
  }

  private checkAbove(node: Value, tree: Tree, { path, scope }: Position, report: Report): void {
    const value = withoutTag(node);
    const wiped = this.firstBelow.get(tree);
    const wipe = wiped && !this.withDirectiveKeys.has(tree) ? wipeOf(node, { path, scope }) : undefined;
    if (wiped && wipe && !(wipe === "removes" && this.named.has(tree))) {
      report.add({
        place: node.written,
        says: `this would wipe out ${describePath(path)}, with all that ${wiped.name} and the files like it put there`,
        advice: "remove it, or name the single keys that are to go",
      });
      return;
    }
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

/** How a value does away with all that earlier layers have at its path, if it does. A layer that is null is skipped. */
function wipeOf(node: Value, { path, scope }: Position): "removes" | "replaces" | undefined {
  const { null_strategy, patch_directives } = scope.settings;
  if (removesKey(node, scope) || (node.kind === "null" && path.length > 0 && null_strategy !== "ignore"))
    return "removes";
  const directive = ownDirective({ mayHoldDirectives: patch_directives }, node);
  return directive === "delete" ? "removes" : directive === "replace" ? "replaces" : undefined;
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
