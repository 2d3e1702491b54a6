// An alias takes the last anchor of its name, from whichever file. So one team's `&small` would change the `*small` of
// every team whose file comes later. That is a slip where the two anchors differ and stand at different paths of the
// result. At the same path, the later one overrides the earlier as any value does, which is what its author means.

import { equalityKey } from "../cty/equality.ts";
import { nodesAlong } from "../cty/nodes.ts";
import { nullValue, type Value } from "../cty/value.ts";
import type { Problem } from "../errors/problem.ts";
import { describePlace, type Place } from "../errors/text.ts";
import { valueDraft } from "../merge/draft.ts";
import { identityOf } from "../merge/lists/identity.ts";
import type { Scope } from "../merge/options/scope.ts";
import type { Document } from "../text/format.ts";
import type { Anchor } from "../text/yaml/watcher.ts";

export interface Definition {
  readonly anchor: Anchor;
  /** The whole document that holds it. */
  readonly top: Value;
}

export class SharedAnchors {
  /** The anchors of the text that is being read. Only the last of each name can reach another file. */
  private readonly own = new Map<string, Anchor>();
  private readonly earlier = new Map<string, Definitions>();

  constructor(private readonly scope: Scope) {}

  define(anchor: Anchor): void {
    this.own.set(anchor.name, anchor);
  }

  /** Gives the anchors that the text leaves to those after it. */
  endText(documents: readonly Document[]): Definition[] {
    const left = [...this.own.values()].map((anchor) => ({
      anchor,
      top: documents[anchor.document]?.value ?? nullValue(),
    }));
    this.own.clear();
    this.add(left);
    return left;
  }

  add(left: readonly Definition[]): void {
    for (const definition of left) {
      const definitions = this.earlier.get(definition.anchor.name) ?? new Definitions(this.scope);
      definitions.add(definition);
      this.earlier.set(definition.anchor.name, definitions);
    }
  }

  /** A text that was not read may define any anchor again, so nothing is certain of those before it. */
  forget(): void {
    this.own.clear();
    this.earlier.clear();
  }

  slipInAlias(name: string, place: Place): Problem | undefined {
    const rivals = this.own.has(name) ? undefined : this.earlier.get(name)?.rivals();
    if (!rivals) return undefined;
    return {
      place,
      says: `*${name} could mean two different values, since ${rivals.map(describePlace).join(" and ")} both define &${name}`,
      advice: "rename one of the two anchors, and the aliases that mean it",
    };
  }
}

/** The anchors of one name, at most one from each file. They are compared only once another file's alias needs them. */
class Definitions {
  private readonly waiting: Definition[] = [];
  private readonly contentAt = new Map<string, string>();
  /** The latest anchor at each path, by its content, so that one that differs is found without a search. */
  private readonly byContent = new Map<string, Map<string, Anchor>>();
  private last: { readonly anchor: Anchor; readonly content: string } | undefined;

  constructor(private readonly scope: Scope) {}

  add(definition: Definition): void {
    this.waiting.push(definition);
  }

  /** An anchor that differs from the one that an alias takes, and then that one. */
  rivals(): [Anchor, Anchor] | undefined {
    if (!this.last && this.waiting.length < 2) return undefined;
    for (const definition of this.waiting.splice(0)) this.file(definition);
    const { last } = this;
    for (const [content, anchors] of this.byContent) {
      const [other] = anchors.values();
      if (last && other && content !== last.content) return [other, last.anchor];
    }
    return undefined;
  }

  private file(definition: Definition): void {
    const { anchor } = definition;
    const path = pathInResult(definition, this.scope);
    const content = equalityKey(anchor.value) ?? "";
    const replaced = this.contentAt.get(path) ?? content;
    const others = this.byContent.get(replaced);
    others?.delete(path);
    if (others?.size === 0) this.byContent.delete(replaced);
    this.contentAt.set(path, content);
    this.byContent.set(content, (this.byContent.get(content) ?? new Map<string, Anchor>()).set(path, anchor));
    this.last = { anchor, content };
  }
}

/** A text that is the same for two anchors of which the later overrides the earlier. */
function pathInResult({ anchor: { text, steps }, top }: Definition, topScope: Scope): string {
  const mount = text.mountedAt ?? [];
  let scope = mount.reduce((outer, key) => outer.child(key), topScope);
  const nodes = nodesAlong(top, steps);
  const path = steps.map((step, depth) => {
    const { settings } = scope;
    scope = typeof step === "string" ? scope.child(step) : scope.element();
    if (typeof step === "string") return step;
    // Where an element ends up depends on how its list is merged. In a list that is replaced, any may stand for any.
    const strategy = settings.list_merge_strategy;
    if (strategy === "concat" || strategy === "union") return [text.position, step];
    if (strategy !== "merge_by_key") return strategy === "merge" ? [step] : [];
    const identity = identityOf(valueDraft(nodes[depth + 1] ?? nullValue(), 0), settings);
    return [identity && equalityKey(identity.value)];
  });
  return JSON.stringify([...mount, ...path]);
}
