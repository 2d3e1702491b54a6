// Text to the syntax tree of the `yaml` package. Its messages quote the source, so each gets one of ours.

import { Composer, type CST, type Document, Lexer, Parser, type YAMLError } from "yaml";
import { MAX_DEPTH, type Tally, tooDeep } from "../../errors/limits.ts";
import { mistakeIn, type Text } from "../format.ts";
import { refusePastedText } from "./pasted.ts";

const PROBLEMS: Readonly<Partial<Record<YAMLError["code"], string>>> = {
  ALIAS_PROPS: "an alias cannot have an anchor or a tag",
  BAD_ALIAS: "an anchor or alias needs a name; quote a string that starts with & or *",
  BAD_DIRECTIVE: "a malformed % directive",
  BAD_DQ_ESCAPE: "an unknown escape in double quotes; use single quotes, or double the backslash",
  BAD_INDENT: "the indentation does not line up with the lines before, or a bracket is not closed",
  BAD_PROP_ORDER: "an anchor or tag must follow the ? or - indicator",
  BAD_SCALAR_START: "a value cannot start with this character; put it in quotes",
  BLOCK_AS_IMPLICIT_KEY: 'a mapping cannot start here; check the indentation, or quote a value that holds ": "',
  BLOCK_IN_FLOW: "block style cannot be used inside brackets",
  KEY_OVER_1024_CHARS: "a key without ? can be at most 1024 characters long",
  MISSING_CHAR: "something is missing here, such as a closing quote or bracket, a colon, a comma or a space",
  MULTILINE_IMPLICIT_KEY: "a key must be on one line; check for a missing colon or wrong indentation",
  MULTIPLE_ANCHORS: "a node can have only one anchor",
  MULTIPLE_TAGS: "a node can have only one tag",
  TAB_AS_INDENT: "a tab is used as indentation; use spaces",
  TAG_RESOLVE_FAILED: "a malformed tag; quote a string that starts with !",
};

/** The parser's stack also holds the document and the scalar being read. */
const MAX_STACK = MAX_DEPTH + 2;

export function* parseDocuments(text: Text, tally: Tally): Iterable<Document.Parsed> {
  // The package compares each key with every other, so repeated keys are found later, by hashing.
  const composer = new Composer({ schema: "core", merge: false, resolveKnownTags: false, uniqueKeys: false });
  for (const document of composer.compose(tokens(text, tally), true, text.content.length)) {
    const [error] = document.errors;
    if (error)
      throw mistakeIn(
        text,
        error.pos[0],
        PROBLEMS[error.code] ?? "this is not valid YAML; check the indentation and quotes",
      );
    yield document;
  }
}

/** Checks depth and size on the way, before a tree is built that would exhaust the stack or the heap. */
function* tokens(text: Text, tally: Tally): Iterable<CST.Token> {
  const parser = new Parser();
  for (const lexeme of refusePastedText(text, lexemes(text.content))) {
    tally.add(1);
    yield* parser.next(lexeme);
    if (parser.stack.length > MAX_STACK) throw tooDeep(text.name);
  }
  yield* parser.end();
}

/**
 * Lets what is in brackets go on at any indentation, as `yamldecode` does. The package has no option for that, so
 * the indentation that its lexer asks for is set aside from the opening bracket to the closing one.
 */
function* lexemes(content: string): Iterable<string> {
  const lexer = new Lexer();
  const state = lexer as unknown as { indentNext: number };
  let [depth, indentOutside] = [0, 0];
  for (const lexeme of lexer.lex(content)) {
    if (lexeme === "[" || lexeme === "{") {
      if (depth === 0) indentOutside = state.indentNext;
      state.indentNext = 0;
      depth++;
    } else if (depth > 0 && (lexeme === "]" || lexeme === "}")) {
      depth--;
      if (depth === 0) state.indentNext = indentOutside;
    }
    yield lexeme;
  }
}
