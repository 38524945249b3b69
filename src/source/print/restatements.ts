import {
  type InterfaceDeclaration,
  isClassDeclaration,
  isInterfaceDeclaration,
  isTypeAliasDeclaration,
  type Node,
} from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol, type Type } from "typescript/sync";
import { memo } from "../../shared/memo.js";
import {
  applied,
  type Code,
  freeVariables,
  join,
  type Restatement,
  restatementsIn,
  tryWriting,
  unwritable,
  type Variable,
} from "../data/code.js";
import { typeParameterList } from "../data/signature-code.js";
import { Namer } from "../names/namer.js";
import type { WrittenNames } from "../names/written-names.js";
import { declarationsOf, isJavaScript } from "../program/project.js";
import { declaredName, declaredTypeParameters, isPublic, typeParametersOf } from "../program/type-facts.js";
import { Copier } from "./copier.js";
import { draftTypeParameter } from "./print-structure.js";
import { Printer } from "./printer.js";

type Written = Pick<Restatement, "keyword" | "definition">;

/** A type that leads to more declarations than this would bury the mock in them. */
const MOST_DECLARATIONS = 300;
/** So would one declaration of more characters than this, such as a table of all the routes of a web API. */
const LONGEST_DECLARATION = 100_000;

/**
 * Declares again, for the output file, the types that it cannot import. Types are compared by their structure, so the
 * copy serves as the original would. An enum, or a class with a private member, has no such copy.
 */
export class Restatements {
  /** Names a type that cannot be imported by its copy, if every type that the copy uses can be written too. */
  readonly namer: Namer;
  /** Names a copy without that check. It is for use inside a copy, which may refer to itself before it is complete. */
  private readonly innerNamer: Namer;
  private readonly printer: Printer;
  private readonly known = new Map<TsSymbol, Restatement | undefined>();
  private readonly unwritten: [TsSymbol, Restatement][] = [];

  constructor(
    { project, site }: Namer,
    private readonly names: WrittenNames,
  ) {
    this.innerNamer = new Namer(project, site, (symbol) => this.of(symbol));
    this.namer = new Namer(project, site, (symbol) => this.whole(symbol));
    this.printer = new Printer(this.innerNamer);
  }

  private whole(symbol: TsSymbol): Restatement | undefined {
    const restatement = this.of(symbol);
    for (let next = this.unwritten.pop(); next; next = this.unwritten.pop()) {
      const [each, own] = next;
      Object.assign(own, tryWriting(() => this.copy(each)) ?? tryWriting(() => this.print(each)));
    }
    const all = restatement ? restatementsIn(restatement) : [];
    const isWhole = all.length <= MOST_DECLARATIONS && all.every(({ definition }) => definition !== undefined);
    return isWhole ? restatement : undefined;
  }

  private of(symbol: TsSymbol): Restatement | undefined {
    return memo(this.known, symbol, () => {
      const isType = symbol.flags & (SymbolFlags.TypeAlias | SymbolFlags.Interface | SymbolFlags.Class);
      const name = isType && !this.namer.project.isStandard(symbol.declarations[0]) ? declaredName(symbol) : undefined;
      if (name === undefined) return undefined;
      const restatement: Restatement = { kind: "restatement", name, keyword: "interface", definition: undefined };
      const length = declarationsOf(symbol).reduce((sum, { pos, end }) => sum + end - pos, 0);
      if (length <= LONGEST_DECLARATION) this.unwritten.push([symbol, restatement]);
      return restatement;
    });
  }

  private copy(symbol: TsSymbol): Written {
    const declarations = declarationsOf(symbol);
    if (declarations.some((each) => isClassDeclaration(each) || isJavaScript(each.getSourceFile()))) unwritable();
    const alias = declarations.find(isTypeAliasDeclaration);
    const interfaces = declarations.filter(isInterfaceDeclaration);
    const variables = new Map<Node, Variable>();
    const copier = new Copier(this.names, this.innerNamer, { variables, self: "this" });
    const parameters = typeParametersOf(alias ?? interfaces[0] ?? unwritable());
    const declared = parameters.map((each) => copier.declare(each));
    for (const merged of interfaces) {
      for (const [index, each] of typeParametersOf(merged).entries())
        variables.set(each, declared[index] ?? unwritable());
    }
    const header = applied("", copier.copyAll(parameters));
    if (alias) return { keyword: "type", definition: [header, " = ", copier.copy(alias.type), ";"] };
    return { keyword: "interface", definition: [header, interfaceBody(copier, interfaces)] };
  }

  /**
   * Writes the type from the checker, which works even where the declaration needs a value, as in `typeof defaults`.
   */
  private print(symbol: TsSymbol): Written {
    const { project } = this.innerNamer;
    const type = project.checker.getDeclaredTypeOfSymbol(symbol);
    const isAlias = (symbol.flags & SymbolFlags.TypeAlias) !== 0;
    if (!isAlias && !type.getProperties().every(isPublic)) return unwritable();
    const bound = (each: Type): Code => (this.printer.tryPrint(each) ?? unwritable()).code;
    const header = typeParameterList(
      declaredTypeParameters(project, symbol, type).map((each) => ({
        ...draftTypeParameter(project, each, bound),
        isConst: false,
      })),
    );
    const body = this.printer.definition(type, isAlias);
    const definition = isAlias ? [header, " = ", body, ";"] : [header, " ", body];
    return freeVariables(definition).length > 0
      ? unwritable()
      : { keyword: isAlias ? "type" : "interface", definition };
  }
}

/** A call tries a later declaration's overloads before an earlier one's. */
function interfaceBody(copier: Copier, declarations: InterfaceDeclaration[]): Code {
  const bases = declarations.flatMap(({ heritageClauses }) => copier.copyAll(heritageClauses?.[0]?.types));
  const members = declarations.toReversed().flatMap((each) => copier.copyAll(each.members));
  return [bases.length > 0 ? [" extends ", join(bases, ", ")] : "", " { ", join(members, "; "), " }"];
}
