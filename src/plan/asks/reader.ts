import type { Asks, Vocabulary } from "../../model/demand.js";
import {
  COMPONENT_FILE,
  DECLARATION_FILE,
  possibleSpecifiers,
  SOURCE_FILE,
  wordsIn,
} from "../../shared/source-files.js";
import { allowsJsx, type Node, parse } from "../../shared/syntax-tree.js";
import { attempt } from "../../shared/system-error.js";
import { habitsOf, loadsIn, namesOf, positionOf, unusedAmong } from "./imports.js";
import { usesOf } from "./names.js";

/** Tells from a file's text alone what it asks for. It needs no compiler, so the cache can judge an edit with it. */
export class AskReader {
  private readonly names: ReadonlySet<string>;
  private readonly stems: ReadonlySet<string>;
  private readonly folders: ReadonlySet<string>;

  constructor({ names, stems, folders }: Vocabulary) {
    [this.names, this.stems, this.folders] = [new Set(names), new Set(stems), new Set(folders)];
  }

  /** Null where the file says nothing of the vocabulary. */
  read(path: string, whole: string): Asks | null {
    const text = COMPONENT_FILE.test(path) ? scriptsOf(whole) : whole;
    const words = wordsIn(text).filter((word) => this.names.has(word));
    const specifiers = possibleSpecifiers(text).filter((specifier) => this.looksGenerated(specifier));
    if (words.length + specifiers.length === 0) return null;
    const program = parse(text, allowsJsx(path)) as Node | undefined;
    // A tree can be too deep to walk.
    const asks = program && attempt(() => this.asksOf(program, path, text));
    if (asks) return asks.imports.length + asks.free.length + asks.globals.length > 0 ? asks : null;
    const imports = specifiers.map((specifier) => ({
      specifier,
      isPassedOn: true as const,
      at: { line: 1, column: 1 },
    }));
    return { imports, free: [], globals: [], mentioned: [...new Set(words)].sort(), isBroken: true };
  }

  /** Whether the specifier ends as that of a generated file does, or leads into a folder of them. */
  looksGenerated(specifier: string): boolean {
    const [folder = "", file = folder] = specifier.split("/").slice(-2);
    return this.stems.has(file.replace(SOURCE_FILE, "")) || this.folders.has(folder.replace(/^[@#~$]/, ""));
  }

  private asksOf(program: Node, path: string, text: string): Asks {
    const isModule = (program.body as Node[]).some(({ type }) => /^(Import|Export|TSExportAssignment)/.test(type));
    // The compiler takes the top level of a file with no import for global, but a runner does not. Only `declare` counts.
    const isAmbient = ({ declare }: Node): boolean => !isModule && (declare === true || DECLARATION_FILE.test(path));
    const { free, globals, mentioned } = usesOf(this.names, program, isAmbient);
    const loads = loadsIn(program);
    const imports = loads
      .flatMap(namesOf)
      .filter(
        ({ specifier, name }) =>
          this.looksGenerated(specifier) ||
          (name === undefined ? mentioned.size > 0 && /^[#~@$]/.test(specifier) : this.names.has(name)),
      );
    const unused = imports.length > 0 ? unusedAmong(loads, program) : undefined;
    return {
      imports: imports.map((each) => (unused?.has(each.specifier) ? { ...each, isUnused: true } : each)),
      free: free.map((node) => ({ name: node.name, at: positionOf(node) })),
      globals: [...globals].sort(),
      mentioned: imports.some(({ name }) => name === undefined) ? [...mentioned].sort() : [],
      habits: habitsOf(loads, text),
    };
  }
}

/** A component's text with all but its scripts blanked out, so that lines and columns stay the same. */
function scriptsOf(component: string): string {
  return component.replace(
    /<!--.*?-->|(<script(?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?>)(.*?)(?=<\/script)|<|[^<]+/gs,
    (match, tag: string = match, script = "") => tag.replace(/[^\n]/g, " ") + script,
  );
}
