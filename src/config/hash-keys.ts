import { dirname } from "node:path";
import type { Problem } from "../shared/problems.js";
import { Reader } from "../shared/reader.js";
import type { Source } from "./yaml/source.js";
import { MAX_SYNTAX_ERRORS, needsQuotes } from "./yaml/syntax-errors.js";

/** A comment that reads as a key. */
interface Suspect {
  key: string;
  offset: number;
  indent: number;
  /** The next line of the section that is no comment. */
  next?: { text: string; indent: number };
}

/**
 * An unquoted `#db:` is a comment, so the package would vanish and what is under it would join the package above.
 * It differs from a package that was commented out in that its body is still there, the project has such an import,
 * or the section has nothing else.
 */
export function unquotedHashKeys(source: Source): Problem[] {
  const { suspects, packageIndent } = readPackagesSection(source.text);
  if (suspects.length === 0) return [];
  const patterns = Object.keys(new Reader().manifests.nearest(dirname(source.placeAt(0).file))?.imports ?? {});
  const isImport = (key: string): boolean =>
    patterns.some((pattern) =>
      pattern.includes("*") ? key.startsWith(pattern.split("*")[0] as string) : key === pattern,
    );
  const isMeant = ({ key, indent, next }: Suspect): boolean => {
    if (packageIndent === undefined) return indent === suspects[0]?.indent;
    const hasBody = next !== undefined && next.indent > indent && /^(config|interfaces):/.test(next.text);
    return indent <= packageIndent && (hasBody || isImport(key));
  };
  return suspects
    .filter(isMeant)
    .slice(0, MAX_SYNTAX_ERRORS)
    .map(({ key, offset }) => needsQuotes(source.placeAt(offset), key));
}

function readPackagesSection(text: string): { suspects: Suspect[]; packageIndent: number | undefined } {
  const heading = /^packages:.*\n/m.exec(text);
  const suspects: Suspect[] = [];
  let packageIndent: number | undefined;
  let answered = 0;
  let offset = heading ? heading.index + heading[0].length : text.length;
  for (const line of text.includes(" #", offset) ? text.slice(offset).split("\n") : []) {
    const content = line.trimStart();
    const indent = line.length - content.length;
    const key = /^#[\w/][\w/.-]*(?=:(\s|$))/.exec(content)?.[0];
    if (key && indent > 0 && !/^#(configs?|interfaces)$/.test(key))
      suspects.push({ key, offset: offset + indent, indent });
    if (content !== "" && !content.startsWith("#")) {
      if (indent === 0) break;
      packageIndent ??= indent;
      for (; answered < suspects.length; answered++) (suspects[answered] as Suspect).next = { text: content, indent };
    }
    offset += line.length + 1;
  }
  return { suspects, packageIndent };
}
