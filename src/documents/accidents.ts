// What a copy from a web page or a chat, or a slip in the call, leaves in a text.

/** Spaces that look like the plain one, or like nothing, but are no white space to YAML or JSON. */
export const ODD_SPACE = /[\u00a0\u2000-\u200b\u202f\u3000]/;

export const ODD_SPACE_PROBLEM =
  "a no-break space, or another Unicode space, stands where only a plain space can; replace it with one";
export const FENCE_PROBLEM = "a Markdown fence was pasted with the text; remove that line";
export const FILE_NAME_PROBLEM = "looks like a file name; did you forget file()? It takes the content, not the name";

const EXTENSION = /\.(?:ya?ml|jsonc?|json5|tpl|tftpl|tmpl|template|j2|cfg|conf|txt|enc)$/i;
const PATH = /^(?:[A-Za-z]:)?[\w.~@+-]*[/\\][\w.~@+/\\-]+$/;

export function looksLikeFileName(text: string): boolean {
  return text.length < 4096 && !text.includes("\n") && (EXTENSION.test(text) || PATH.test(text));
}
