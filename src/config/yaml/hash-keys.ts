import { dirname } from "node:path";
import type { Problem } from "../../shared/problems.js";
import { Reader } from "../../shared/reader.js";
import type { SourceText } from "./source.js";
import { needsQuotes } from "./syntax-errors.js";

/** A comment that looks like a key, such as `#db:`. */
interface KeyLikeComment {
  key: string;
  offset: number;
  indent: number;
  /** The next line of the section that is not a comment. */
  next?: { text: string; indent: number };
}

/**
 * An unquoted `#db:` is a comment, so the package would vanish and what is under it would join the package above.
 * It is taken for a mistake, and not for a package that was commented out, if its body is still there, if the
 * project's package.json has such an import, or if `packages` has nothing else.
 */
export function unquotedHashKeys(source: SourceText): Problem[] {
  const { comments, packageIndent } = readPackagesSection(source.text);
  if (comments.length === 0) return [];
  const patterns = Object.keys(new Reader().manifests.nearest(dirname(source.placeAt(0).file))?.imports ?? {});
  const isImport = (key: string): boolean =>
    patterns.some((pattern) =>
      pattern.includes("*") ? key.startsWith(pattern.split("*")[0] as string) : key === pattern,
    );
  const isMeantAsKey = ({ key, indent, next }: KeyLikeComment): boolean => {
    if (packageIndent === undefined) return indent === comments[0]?.indent;
    const hasBody = next !== undefined && next.indent > indent && /^(config|interfaces):/.test(next.text);
    return indent <= packageIndent && (hasBody || isImport(key));
  };
  return comments.filter(isMeantAsKey).map(({ key, offset }) => needsQuotes(source.placeAt(offset), key));
}

function readPackagesSection(text: string): { comments: KeyLikeComment[]; packageIndent: number | undefined } {
  const heading = /^packages:.*\n/m.exec(text);
  const comments: KeyLikeComment[] = [];
  let packageIndent: number | undefined;
  let answered = 0;
  let offset = heading ? heading.index + heading[0].length : text.length;
  for (const line of text.includes(" #", offset) ? text.slice(offset).split("\n") : []) {
    const content = line.trimStart();
    const indent = line.length - content.length;
    const key = /^#[\w/][\w/.-]*(?=:(\s|$))/.exec(content)?.[0];
    if (key && indent > 0 && !/^#(configs?|interfaces)$/.test(key))
      comments.push({ key, offset: offset + indent, indent });
    if (content !== "" && !content.startsWith("#")) {
      if (indent === 0) break;
      packageIndent ??= indent;
      for (; answered < comments.length; answered++)
        (comments[answered] as KeyLikeComment).next = { text: content, indent };
    }
    offset += line.length + 1;
  }
  return { comments, packageIndent };
}
