import { fileURLToPath } from "node:url";
import { isExplicitPath, kindOf, resolvePath, withSlashes } from "../../shared/paths.js";
import { code, listOf } from "../../shared/quote.js";
import { didYouMean } from "../../shared/suggest.js";
import { RENAMED_TEMPLATES } from "./mockery-keys.js";
import { BUILT_IN_TEMPLATES } from "./settings.js";

export function isBuiltIn(template: string): boolean {
  return BUILT_IN_TEMPLATES.includes(template);
}

/** A template's or a schema's file: an absolute path, or else a specifier in an npm package. */
export function resolveFile(written: string, base: string): string {
  if (/^file:\/\//i.test(written)) return resolvePath(base, pathOfUrl(written));
  const [first = "", ...rest] = withSlashes(written).split("/");
  const isLocal =
    isExplicitPath(written) ||
    kindOf(resolvePath(base, rest.length > 0 ? first : written)) !== undefined ||
    (rest.length === 0 && first.includes("."));
  return isLocal ? resolvePath(base, written) : written;
}

/** mockery also takes `file://templates/mock.hbs`, which as a URL would name a host. */
function pathOfUrl(url: string): string {
  const path = url.slice("file://".length);
  try {
    return path.startsWith("/") ? fileURLToPath(url) : path;
  } catch {
    return path;
  }
}

export function urlFault(written: string): { message: string; fix: string } | undefined {
  if (!/^https?:\/\//i.test(written)) return undefined;
  return {
    message: `cannot be a URL such as ${code(written)}: a lockfile pins a package, and nothing pins a URL`,
    fix: "Save the file in the project, or install it as an npm package, and give its path.",
  };
}

export function templateFault(written: string, base: string): { message: string; fix: string } | undefined {
  if (isBuiltIn(written)) return undefined;
  const counterpart = RENAMED_TEMPLATES.get(written);
  if (counterpart) {
    return { message: `names ${code(written)}, a template for Go`, fix: `Use \`template: ${counterpart}\`.` };
  }
  if (/[./\\#]/.test(written) || kindOf(resolvePath(base, written)) === "file") return urlFault(written);
  const choices = `Use ${listOf(BUILT_IN_TEMPLATES, "or")}, or the path of a Handlebars file.`;
  const fix = [didYouMean(written, BUILT_IN_TEMPLATES), choices].filter(Boolean).join(" ");
  return { message: `names no template: ${code(written)}`, fix };
}
