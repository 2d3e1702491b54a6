// YAML's syntax tree to values: aliases and `<<` expanded, and nodes with a custom tag as literals.
import { isAlias, isMap, isScalar, isSeq, type ParsedNode, type YAMLMap } from "yaml";
import { equalityKey } from "../../cty/equality.ts";
import { isMapping, isSequence, nullValue, objectValue, tupleValue, type Value } from "../../cty/value.ts";
import { MAX_DEPTH, Tally, tooDeep } from "../../errors/limits.ts";
import { type Format, mistakeIn, type Text } from "../format.ts";
import { Anchors } from "./anchors.ts";
import { parseDocuments } from "./parse.ts";
import { quoted, readScalar, standIn } from "./scalar.ts";
import { writeYaml, YamlSpellings } from "./write.ts";

const STANDARD = "tag:yaml.org,2002:";
const CORE_SCALAR_TAGS = ["!", "!!str", "!!int", "!!float", "!!bool", "!!null"];
const CORE_COLLECTION_TAGS = ["!", "!!map", "!!seq"];

export class YamlFormat implements Format {
  private readonly spellings = new YamlSpellings();
  readonly keys = this.spellings.keys;
  private readonly tally = new Tally();
  private readonly taggedNodes = new Map<string, number>();
  private nodes = 0;
  private readonly anchors = new Anchors(
    () => this.nodes,
    (value) => this.spellings.tagged.get(value)?.content ?? value,
  );

  read(text: Text): Value[] {
    return Array.from(parseDocuments(text, this.tally), ({ contents }) => this.node(contents, text, 0));
  }

  skipUnknown(): void {
    this.anchors.forget();
  }

  write(value: Value): string {
    return writeYaml(value, this.spellings);
  }

  private node(node: ParsedNode | null, text: Text, depth: number): Value {
    this.nodes++;
    if (!node) return nullValue();
    if (isAlias(node)) return this.anchors.resolve(node.source, text, node.range[0], depth);
    const read = (): Value => this.withTag(this.content(node, text, depth), node.tag);
    return node.anchor ? this.anchors.define(node.anchor, read) : read();
  }

  private content(node: ParsedNode, text: Text, depth: number): Value {
    if (isScalar(node)) {
      const { value, spelling } = readScalar(node, text.content);
      const isOwnText = "value" in value && spelling.lines.length === 0 && spelling.head === String(value.value);
      if (!isOwnText) this.spellings.scalars.set(value, spelling);
      return value;
    }
    if (depth >= MAX_DEPTH) throw tooDeep(text.name);
    if (isMap(node)) return this.mapping(node, text, depth);
    return tupleValue(isSeq(node) ? node.items.map((item) => this.node(item, text, depth + 1)) : []);
  }

  private withTag(content: Value, resolved: string | undefined): Value {
    if (resolved === undefined) return content;
    let tag = resolved.startsWith("!") ? resolved : `!<${encodeURI(resolved)}>`;
    if (resolved.startsWith(STANDARD))
      tag = `!!${encodeURIComponent(resolved.slice(STANDARD.length)).replaceAll("%2F", "/")}`;
    const isCollection = isMapping(content) || isSequence(content);
    if (isCollection && CORE_COLLECTION_TAGS.includes(tag)) return content;
    const value = !isCollection && CORE_SCALAR_TAGS.includes(tag) ? content : this.standInFor(tag, content);
    this.spellings.tagged.set(value, { tag, content });
    return value;
  }

  /** Numbered, so that tags inside tags do not repeat each other's content. */
  private standInFor(tag: string, content: Value): Value {
    const key = `${tag} ${equalityKey(content)}`;
    if (!this.taggedNodes.has(key)) this.taggedNodes.set(key, this.taggedNodes.size);
    return standIn(`!${this.taggedNodes.get(key)}`);
  }

  private mapping(node: YAMLMap.Parsed, text: Text, depth: number): Value {
    const entries = new Map<string, Value>();
    const mapping = objectValue(entries);
    const own = new Set<string | undefined>();
    const put = (name: string, value: Value, spelling: string | undefined): void => {
      if (!entries.has(name) && spelling !== undefined && spelling !== name) this.keys.set(mapping, name, spelling);
      entries.set(name, value);
    };
    for (const { key, value } of node.items) {
      const offset = (key ?? node).range[0];
      const isMerge =
        isScalar(key) && key.type === "PLAIN" && key.source === "<<" && (!key.tag || key.tag === `${STANDARD}merge`);
      const { name, spelling } = isMerge ? {} : this.key(this.node(key, text, depth), text, offset);
      if (own.size === own.add(name).size) {
        throw mistakeIn(
          text,
          offset,
          isMerge ? "<< is repeated; use one, as in <<: [*a, *b]" : "a key is repeated; remove one",
        );
      }
      const member = this.node(value, text, depth + 1);
      if (name !== undefined) put(name, member, spelling);
      for (const source of name !== undefined ? [] : isSequence(member) ? member.items : [member]) {
        if (!isMapping(source)) throw mistakeIn(text, offset, "<< needs a mapping, or a list of mappings");
        for (const [inherited, item] of source.entries) {
          if (!entries.has(inherited)) put(inherited, item, this.keys.get(source, inherited));
        }
      }
    }
    return mapping;
  }

  /** A key is known by its text, so that `80` and `"80"` are one. */
  private key(key: Value, text: Text, offset: number): { name?: string; spelling?: string } {
    const { tag, content = key } = this.spellings.tagged.get(key) ?? {};
    if (isMapping(content) || isSequence(content)) {
      throw mistakeIn(text, offset, "a key must be a scalar; quote a value that starts with {{");
    }
    const spelt = this.spellings.scalars.get(content);
    const meaning = "value" in content ? String(content.value) : "null";
    const isString = content.kind === "string" && !meaning.startsWith("\uD800");
    const plain = isString ? meaning : spelt?.head || meaning;
    // An alias can bring a plain << here, where it would read as a merge.
    const needsQuotes = spelt ? spelt.lines.length > 0 || (isString && spelt.head === "") : plain === "<<";
    const spelling = needsQuotes ? quoted(plain).head : spelt?.head || plain;
    if (tag === undefined) return { name: plain, spelling };
    return { name: content === key ? plain : `${tag} ${plain}`, spelling: `${tag} ${spelling}` };
  }
}
