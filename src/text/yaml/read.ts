// The parser's events to nodes, with aliases and `<<` expanded.

import { COLLECTION_STYLE, EVENT_ID, SCALAR_STYLE, type ScalarEvent } from "js-yaml";
import { equalityKey } from "../../cty/equality.ts";
import { withoutTag, writtenAs } from "../../cty/nodes.ts";
import { isContainer, isMapping, isSequence, type Mapping, type Value } from "../../cty/value.ts";
import type { RepeatedKey } from "../../cty/wire/json-text.ts";
import type { Tag, Written } from "../../cty/written.ts";
import { mistakeAt } from "../../errors/errors.ts";
import { MAX_DEPTH, Tally, tooDeep } from "../../errors/limits.ts";
import type { Text } from "../../errors/text.ts";
import type { Step } from "../../errors/trail.ts";
import { looksLikeEntry, startsLine } from "../accidents.ts";
import { chooseRepeated, type Document, type Reader, type ReadOptions, refuseRepeats } from "../format.ts";
import { Anchors } from "./anchors.ts";
import { type ContentEvent, EventCursor, type NodeEvent } from "./events.ts";
import { countYamlValues, parseText } from "./parse.ts";
import { meaningOfPlain, meaningUnderTag, readScalar } from "./scalar.ts";
import { quoted, spellKey } from "./spell.ts";
import { COLON_IN_VALUE } from "./syntax-errors.ts";
import type { Unquoted, Watcher } from "./watcher.ts";

const CORE_SCALAR_TAGS = ["!", "!!str", "!!int", "!!float", "!!bool", "!!null"];
const CORE_COLLECTION_TAGS = ["!", "!!map", "!!seq"];

export interface YamlOptions extends ReadOptions {
  /** What becomes of a tag that the core schema lacks. By default it is kept. This may throw to refuse it. */
  treatTag?(tag: Tag): "keep" | "drop";
  readonly watcher?: Watcher | undefined;
}

/** Reads the texts of one call, which share their anchors and their limits. */
export class YamlReader implements Reader {
  readonly tally = new Tally();
  readonly anchors = new Anchors(() => this.tally.count);
  /** How many nodes have kept a custom tag. */
  tagsKept = 0;
  private readonly taggedNodes = new Map<string, string>();

  constructor(readonly options: YamlOptions) {}

  readonly count = countYamlValues;

  read(text: Text): Document[] {
    return new TextReader(this, text).documents();
  }

  skipUnknown(): void {
    this.anchors.forget();
  }

  /** A short text that equal tagged nodes share, so that tags inside tags do not repeat each other's content. */
  identityOf(tag: Tag, content: Value): string {
    this.tagsKept++;
    const key = `${tag.name} ${equalityKey(content)}`;
    const identity = this.taggedNodes.get(key) ?? `!${this.taggedNodes.size}`;
    this.taggedNodes.set(key, identity);
    return identity;
  }
}

interface Key {
  readonly name: string;
  readonly spelling: string;
}

/** In its methods, `offset` is that of the key or list item under which a node stands. */
class TextReader {
  private readonly events: EventCursor;
  /** The item of a list that was begun last, so that a map can tell whether it is one. */
  private lastItem: { readonly offset: number; readonly depth: number; readonly hasDash: boolean } | undefined;
  private readonly finished: Document[] = [];
  /** The way to the node that is being read, and what it stands in. Only the watcher is told of these. */
  private readonly steps: Step[] = [];
  private isInBrackets = false;
  private isInSet = false;
  private isInKey = false;

  constructor(
    private readonly call: YamlReader,
    private readonly text: Text,
  ) {
    this.events = new EventCursor(parseText(text, call.tally));
  }

  documents(): Document[] {
    while (this.events.enterDocument()) {
      const top = this.events.peek();
      const isEmpty = top.type === EVENT_ID.SCALAR && top.valueStart < 0 && top.anchorStart < 0 && top.tagStart < 0;
      this.finished.push({ value: this.node(this.events.startOfNext(), 0), isEmpty });
      this.events.leaves();
    }
    return this.finished;
  }

  private node(offset: number, depth: number): Value {
    const { anchors, tally, options } = this.call;
    const event = this.events.take();
    tally.add(1);
    if (event.type === EVENT_ID.ALIAS) return this.alias(event, offset, depth);
    this.watch(event, typeof this.steps.at(-1) === "number" ? "item" : "value");
    if (event.anchorStart < 0) return this.content(event, offset, depth);
    const name = this.events.anchorOf(event);
    const value = anchors.define(name, () => this.content(event, offset, depth));
    const place = { text: this.text, offset: event.anchorStart - 1 };
    options.watcher?.anchor({ ...place, name, value, document: this.finished.length, steps: [...this.steps] });
    return value;
  }

  private member(step: Step, offset: number, depth: number): Value {
    this.steps.push(step);
    const value = this.node(offset, depth + 1);
    this.steps.pop();
    return value;
  }

  /** Shows a scalar without quotes to the watcher, and says whether that has found a slip in it. */
  private watch(event: NodeEvent, role: Unquoted["role"]): boolean {
    const { watcher } = this.call.options;
    if (!watcher || this.isInKey || event.type !== EVENT_ID.SCALAR || event.style !== SCALAR_STYLE.PLAIN) return false;
    const { text, isInBrackets } = this;
    const name = this.events.tagOf(event);
    const tag = name === undefined ? undefined : { name, offset: event.tagStart };
    if (event.valueStart < 0)
      return !!tag && watcher.unquoted({ text, offset: tag.offset, source: "", role, isInBrackets, tag });
    const source = text.content.slice(event.valueStart, event.valueEnd);
    return watcher.unquoted({ text, offset: event.valueStart, source, role, isInBrackets, tag });
  }

  private alias(event: NodeEvent, offset: number, depth: number): Value {
    const { text } = this;
    const name = this.events.anchorOf(event);
    const value = this.call.anchors.resolve(name, text, event.anchorStart - 1, depth);
    this.call.options.watcher?.alias(name, { text, offset: event.anchorStart - 1 });
    const original = value.written;
    return writtenAs(value, { ...original, text, offset, original, lacksSpaceAt: undefined });
  }

  private content(event: ContentEvent, offset: number, depth: number): Value {
    const name = this.events.tagOf(event);
    const isBare = event.type === EVENT_ID.SCALAR && event.valueStart < 0;
    const tag = name === undefined ? undefined : { name, text: this.text, offset: event.tagStart, isBare };
    if (event.type === EVENT_ID.SCALAR)
      return tag ? this.taggedScalar(event, offset, tag) : this.scalar(event, offset, depth);
    if (depth >= MAX_DEPTH) throw tooDeep(this.text.name);
    const isBlockMap = event.type === EVENT_ID.MAPPING && event.style === COLLECTION_STYLE.BLOCK;
    const misplaced = isBlockMap ? this.events.misplacedFirstKey() : undefined;
    if (misplaced !== undefined) throw mistakeAt({ text: this.text, offset: misplaced }, COLON_IN_VALUE);
    const { isInBrackets, isInSet } = this;
    this.isInBrackets = event.style === COLLECTION_STYLE.FLOW;
    this.isInSet ||= name === "!!set";
    const container = event.type === EVENT_ID.MAPPING ? this.mapping(offset, depth) : this.list(offset, depth);
    this.isInBrackets = isInBrackets;
    this.isInSet = isInSet;
    return tag && !CORE_COLLECTION_TAGS.includes(tag.name)
      ? this.underTag(tag, container, container, offset)
      : container;
  }

  private scalar(event: ScalarEvent, offset: number, depth: number): Value {
    const { text } = this;
    const { string, spelling } = readScalar(event, text.content);
    const written = { text, offset, spelling };
    if (event.style !== SCALAR_STYLE.PLAIN) return { kind: "string", value: string, written };
    const lacksSpace = (depth === 0 || startsLine(text.content, event.valueStart)) && looksLikeEntry(string);
    if (!lacksSpace) return meaningOfPlain(string, written);
    return meaningOfPlain(string, { ...written, lacksSpaceAt: event.valueStart + string.indexOf(":") });
  }

  private taggedScalar(event: ScalarEvent, offset: number, tag: Tag): Value {
    const { string, spelling } = readScalar(event, this.text.content);
    const written = { text: this.text, offset, spelling };
    if (CORE_SCALAR_TAGS.includes(tag.name)) return meaningUnderTag(tag.name, string, { ...written, tag });
    const asString: Value = { kind: "string", value: string, written };
    // Under a custom tag, `1` is still a number to whoever takes the tag off.
    const isPlain = event.style === SCALAR_STYLE.PLAIN && !tag.isBare && !tag.name.startsWith("!!");
    return this.underTag(tag, isPlain ? meaningOfPlain(string, written) : asString, asString, offset);
  }

  /** Two tagged nodes are equal if their tags and what they are `comparedBy` are. */
  private underTag(tag: Tag, content: Value, comparedBy: Value, offset: number): Value {
    if (this.call.options.treatTag?.(tag) === "drop") return content;
    const written = { text: this.text, offset, tag };
    return { kind: "verbatim", value: this.call.identityOf(tag, comparedBy), content, written };
  }

  private list(offset: number, depth: number): Value {
    const { events, text } = this;
    const items: Value[] = [];
    const hasDash = !this.isInBrackets;
    while (!events.leaves()) {
      this.lastItem = { offset: hasDash ? events.takeDash() : events.startOfNext(), depth: depth + 1, hasDash };
      items.push(this.member(items.length, this.lastItem.offset, depth));
    }
    return { kind: "tuple", items, cachedType: undefined, written: { text, offset } };
  }

  private mapping(ownOffset: number, depth: number): Value {
    const { events, text } = this;
    const { watcher, repeated_keys } = this.call.options;
    const entries = new Map<string, Value>();
    let keys: Map<string, string> | undefined;
    /** The keys that came through `<<`, which the map's own keys override. */
    let inherited: Set<string> | undefined;
    const repeats: RepeatedKey[] = [];
    const item = this.lastItem?.offset === ownOffset && this.lastItem.depth === depth ? this.lastItem : undefined;
    while (!events.leaves()) {
      const offset = events.startOfNext();
      if (this.takesMergeKey()) {
        inherited ??= new Set();
        for (const [name, source] of mergedKeys(this.node(offset, depth + 1), text, offset)) {
          const [value, own] = [source.entries.get(name) as Value, inherited.has(name) ? undefined : entries.get(name)];
          if (own) {
            watcher?.override(name, value, own);
            continue;
          }
          const spelling = entries.has(name) ? undefined : source.written?.keys?.get(name);
          if (spelling !== undefined) keys = (keys ?? new Map<string, string>()).set(name, spelling);
          entries.set(name, value);
          inherited.add(name);
        }
        continue;
      }
      const keyEvent = events.peek();
      const { name, spelling } = this.key(offset, depth);
      const isAlone = events.isKeyAlone();
      const isSlip = this.watch(keyEvent, isAlone && this.isInBrackets && !this.isInSet ? "key alone" : "key");
      const read = this.member(name, offset, depth);
      if (isSlip) continue;
      // A key that had no colon is written with one, and then says `null` to show that nothing was forgotten.
      const later = isAlone ? writtenAs(read, { text, offset }) : read;
      const earlier = entries.get(name);
      if (!earlier && spelling !== spellKey(name)) keys = (keys ?? new Map<string, string>()).set(name, spelling);
      const repeat = earlier && !inherited?.delete(name) ? { key: name, offset, earlier, later } : undefined;
      if (repeat) repeats.push(repeat);
      if (earlier && (!repeat || repeated_keys === "last")) watcher?.override(name, earlier, later);
      entries.set(name, repeat ? chooseRepeated(repeat) : later);
    }
    if (repeats.length > 0) {
      const [firstKey] = entries.keys();
      refuseRepeats(
        text,
        repeats,
        this.call.options,
        item && { firstKey, hasDash: item.hasDash && !this.isInBrackets },
      );
    }
    const written: Written = { text, offset: ownOffset, keys };
    return { kind: "object", entries, cachedType: undefined, written };
  }

  private takesMergeKey(): boolean {
    const event = this.events.peek();
    if (event.type !== EVENT_ID.SCALAR || event.style !== SCALAR_STYLE.PLAIN) return false;
    if (event.valueEnd - event.valueStart !== 2 || !this.text.content.startsWith("<<", event.valueStart)) return false;
    if ((this.events.tagOf(event) ?? "!!merge") !== "!!merge") return false;
    this.events.take();
    return true;
  }

  /** A key is known by its text, so that `80` and `"80"` are one. */
  private key(offset: number, depth: number): Key {
    const event = this.events.peek();
    if (event.type === EVENT_ID.SCALAR && event.fast && event.anchorStart < 0 && event.tagStart < 0) {
      this.events.take();
      this.call.tally.add(1);
      const { string, spelling } = readScalar(event, this.text.content);
      return { name: string, spelling };
    }
    const { isInKey } = this;
    this.isInKey = true;
    const key = this.node(offset, depth);
    this.isInKey = isInKey;
    const content = withoutTag(key);
    if (isContainer(content)) {
      throw mistakeAt(
        { text: this.text, offset },
        { says: "a key cannot be a map or list", advice: "quote a value that starts with {{" },
      );
    }
    const spelt = content.written?.spelling ?? "";
    const plain = content.kind === "string" ? content.value : spelt || "null";
    // An alias can bring a plain << here, where it would read as a merge.
    const needsQuotes = spelt.includes("\n") || spelt === "<<" || plain === "";
    const spelling = needsQuotes && !/^(?:""|'')$/.test(spelt) ? quoted(plain) : spelt || plain;
    const tag = key.written?.tag?.name;
    if (tag === undefined) return { name: plain, spelling };
    return { name: content === key ? plain : `${tag} ${plain}`, spelling: `${tag} ${spelling}` };
  }
}

/** Each key that a `<<` brings in, with the map that it comes from. In a list of maps, the first to have it wins. */
function mergedKeys(value: Value, text: Text, offset: number): Map<string, Mapping> {
  const sources = isSequence(value) ? value.items : [value];
  if (!sources.every(isMapping)) throw mistakeAt({ text, offset }, "<< needs a map, or a list of maps");
  const keys = new Map<string, Mapping>();
  for (const source of sources) {
    for (const name of source.entries.keys()) if (!keys.has(name)) keys.set(name, source);
  }
  return keys;
}
