import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { once } from "../shared/memo.js";

// This file, and each bundle that holds it, is two folders below the package's root.
export const BUILT_IN_FOLDER: string = fileURLToPath(new URL("../../templates", import.meta.url));
const PRECOMPILED = new URL("../templates.json", import.meta.url);

/** The code of each template and partial, by name. */
export interface BuiltIns {
  templates: Record<string, string>;
  partials: Record<string, string>;
}

/** From the build where there is one, which saves loading and running Handlebars' compiler. */
export const loadBuiltIns: () => Promise<BuiltIns> = once(async () =>
  existsSync(PRECOMPILED) ? JSON.parse(readFileSync(PRECOMPILED, "utf8")) : compileBuiltIns(),
);

export async function compileBuiltIns(): Promise<BuiltIns> {
  const { compile } = await import("./handlebars/compile.js");
  const compileAll = (folder: string): Record<string, string> =>
    Object.fromEntries(
      readdirSync(folder)
        .filter((name) => name.endsWith(".hbs"))
        .map((name) => join(folder, name))
        .map((path) => [basename(path, ".hbs"), compile(readFileSync(path, "utf8").replaceAll("\r", ""), path)]),
    );
  return { templates: compileAll(BUILT_IN_FOLDER), partials: compileAll(join(BUILT_IN_FOLDER, "partials")) };
}
