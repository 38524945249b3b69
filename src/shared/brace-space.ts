/** What this file puts inside the braces of its imports: a space, or nothing as in `import {a} from "a"`. */
export function braceSpaceIn(text: string): string {
  return /\bimport\s+(type\s+|[\w$]+,\s*)?\{[\w$]|\{[\w$][\w$:, ]*\}\s*=\s*require\b/.test(text) ? "" : " ";
}
