import { dirname } from "node:path";
import { DEFAULTS } from "../config/schema/defaults.js";
import type { ImportHabits } from "../model/demand.js";
import type { TypeSource } from "../model/targets.js";
import { commonExtension, withExtension } from "../shared/import-extension.js";
import { importPath } from "../shared/paths.js";
import type { Specifiers } from "./asks/specifiers.js";
import type { Offer } from "./offers.js";

const USUAL: ImportHabits = { quote: '"', semicolon: ";", braceSpace: " ", usesRequire: false, specifiers: [] };

/** Writes the line by which a file imports a generated name, as that file writes its other imports. */
export class ImportLines {
  constructor(
    private readonly source: TypeSource,
    private readonly specifiers: Specifiers,
  ) {}

  of(offer: Offer, file: string, habits: ImportHabits = USUAL): string {
    const { quote, semicolon, braceSpace, usesRequire } = habits;
    const names = `{${braceSpace}${offer.name}${braceSpace}}`;
    const escaped = this.specifierOf(offer, file, habits.specifiers).replace(new RegExp(`[\\\\${quote}]`, "g"), "\\$&");
    const from = quote + escaped + quote;
    return (usesRequire ? `const ${names} = require(${from})` : `import ${names} from ${from}`) + semicolon;
  }

  /** `others` are specifiers that the file has already. */
  specifierOf({ path, target, settings }: Offer, file: string, others: readonly string[]): string {
    const relative = importPath(dirname(file), path);
    const aliased = relative.startsWith("../") ? this.specifiers.byAlias(path, file, others) : undefined;
    const start = aliased?.split("/")[0] ?? ".";
    const configured = settings["import-extension"]?.value ?? DEFAULTS["import-extension"];
    const extension =
      commonExtension(others.filter((specifier) => specifier.startsWith(start))) ??
      (configured === "auto" ? this.source.importExtensionIn(file, target) : configured);
    return withExtension(aliased ?? relative, extension);
  }
}
