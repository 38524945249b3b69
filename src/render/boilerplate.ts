import type { Placed } from "../model/planned.js";
import { Failure } from "../shared/failure.js";
import type { Reader } from "../shared/reader.js";

/** Whole comments, directives such as `"use client"`, and imports. */
const PREAMBLE =
  /^(?:\s+|\/\/.*|\/\*[\s\S]*?\*\/|(["'])use [\w -]+\1;?|import\s(?:[\w\s$,*{}]+\sfrom\s*)?(["']).*?\2(?:\s*with\s*\{.*?\})?;?)*/;

/** Each matches the start of some code, and of no sentence. */
const OPENS_AS_CODE = [
  // A declaration.
  /^(?:(?:export|declare|async|default) )*(?:import|const|let|var|type|interface|class|enum|function|namespace|module|global) [\w$"'-]*\s*(?:[=:<({[;]|extends\b)/,
  /^export\s*[{*=]/,
  // An assignment or a call.
  /^(?:await )?[\w$.]+(?:\s*=\s|\(.*[;{()](?:\n|$))/,
  // Anything else whose first and last lines end as statements do.
  /^.*[;{](?:\n[\s\S]*[;}])?$/,
];

/** The boilerplate as code. Plain text becomes a comment, whether it is the whole file or follows a comment. */
export function readBoilerplate(setting: Placed<string> | undefined, reader: Reader): string {
  if (!setting) return "";
  const text = reader.textToCopy(setting.value)?.trimEnd();
  if (text === undefined) {
    const message = `The boilerplate file ${setting.value} does not exist`;
    throw new Failure(setting.place, message, "Correct `boilerplate-file`. Its path is relative to the config.");
  }
  const found = PREAMBLE.exec(text)?.[0] ?? "";
  const preamble = found.trim() === "" ? "" : found;
  const rest = text.slice(preamble.length);
  if (rest === "" || (preamble !== "" && OPENS_AS_CODE.some((pattern) => pattern.test(rest)))) return text;
  return preamble + rest.replace(/^.*/gm, (line) => `// ${line}`.trimEnd());
}
