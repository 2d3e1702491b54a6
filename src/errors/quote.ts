/** `text` as an HCL string literal. */
export function quote(text: string): string {
  return JSON.stringify(text)
    .replace(/\\./g, (sequence) => (sequence === "\\b" ? "\\u0008" : sequence === "\\f" ? "\\u000c" : sequence))
    .replace(/([$%])\{/g, "$1$1{");
}
