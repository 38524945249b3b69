import type { Placed } from "../model/planned.js";
import { Failure } from "../shared/failure.js";
import type { Reader } from "../shared/reader.js";

/** A comment, a directive such as `"use client"`, or an import. */
const OPENS_AS_CODE = /^(?:\/[/*]|["']use |import\s[^\n]*["'{])/;

/** The boilerplate as code: plain text, such as a LICENSE file, becomes a comment. */
export function readBoilerplate(setting: Placed<string> | undefined, reader: Reader): string {
  if (!setting) return "";
  const text = reader.text(setting.value)?.trimEnd();
  if (text === undefined) {
    const message = `The boilerplate file ${setting.value} does not exist`;
    throw new Failure(setting.place, message, "Correct `boilerplate-file`. Its path is relative to the config.");
  }
  if (text === "" || OPENS_AS_CODE.test(text.trimStart())) return text;
  return text.replace(/^.*/gm, (line) => `// ${line}`.trimEnd());
}
