import { dirname } from "node:path";
import { type Identifier, isCallExpression, type PropertyAccessExpression, type SourceFile } from "typescript/ast";
import { isJavaScript, type Project } from "../../source/program/project.js";
import { describeUse } from "./describe-use.js";
import { libraryOf } from "./library-symbols.js";
import type { LibraryUse } from "./library-uses.js";
import { LIBRARY_NAMES, PROXY_LIBRARIES } from "./proxy-libraries.js";
import { unwrapped } from "./syntax.js";

/** Which of these members named `calledWith` are a library's. A file needs no import to call it on another file's mock. */
export function calledWithUses(project: Project, source: SourceFile, names: Identifier[]): LibraryUse[] {
  if (names.length === 0) return [];
  const symbols = project.checker.getSymbolAtLocation(names);
  const installed = LIBRARY_NAMES.filter(
    (name) =>
      PROXY_LIBRARIES[name].family === "mock-extended" && project.manifests.installed(name, dirname(source.fileName)),
  );
  const likeliest = installed.find((name) => source.text.includes(name)) ?? installed[0];
  const isSilent = isJavaScript(source) || /@ts-(nocheck|ignore|expect-error)/.test(source.text);
  return names.flatMap(({ parent }, index) => {
    const symbol = symbols[index];
    const library = symbol ? libraryOf(symbol) : setsAnswer(parent as PropertyAccessExpression) && likeliest;
    return library
      ? [{ ...describeUse(project, parent, library, "calledWith"), isUnchecked: isSilent || !symbol }]
      : [];
  });
}

/**
 * Tells the libraries' `calledWith` from others on a value that is typed `any`: an answer such as `.mockReturnValue`
 * follows it. Nothing follows Sinon's, and that of jest-when comes after a call, as in `when(spy).calledWith(1)`.
 */
function setsAnswer({ expression, parent }: PropertyAccessExpression): boolean {
  const rest = parent.getSourceFile().text.slice(parent.end, parent.end + 200);
  return /^\s*\.\s*mock[A-Z]/.test(rest) && !isCallExpression(unwrapped(expression));
}
