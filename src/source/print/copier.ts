import {
  type ComputedPropertyName,
  type ConditionalTypeNode,
  type ExpressionWithTypeArguments,
  type ImportTypeNode,
  isIdentifier,
  type Node,
  type ParameterDeclaration,
  type StringLiteral,
  SyntaxKind,
  type TypeLiteralNode,
  type TypeParameterDeclaration,
  type TypeQueryNode,
  type TypeReferenceNode,
} from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import { memo } from "../../shared/memo.js";
import { isStrictModeWord } from "../../shared/reserved-words.js";
import {
  applied,
  bind,
  type Code,
  join,
  query,
  quote,
  templateText,
  tryWriting,
  unwritable,
  type Variable,
} from "../data/code.js";
import type { Namer } from "../names/namer.js";
import { isPortable, mayBeTooRecent } from "../names/portable.js";
import { inferred, typeParameterNamed } from "../names/type-parameter-scope.js";
import type { WrittenNames } from "../names/written-names.js";
import { mayRejectArguments, typeParametersOf } from "../program/type-facts.js";

/** What the declarations around an annotation mean for the mock. */
export interface Surroundings {
  /** The type parameters that may be used, by their declarations. */
  variables: Map<Node, Variable>;
  /** What `this` stands for, where that is known. */
  self: Code | undefined;
}

const KEYWORD_TYPES = new Map<SyntaxKind, string>([
  [SyntaxKind.AnyKeyword, "any"],
  [SyntaxKind.BigIntKeyword, "bigint"],
  [SyntaxKind.BooleanKeyword, "boolean"],
  [SyntaxKind.NeverKeyword, "never"],
  [SyntaxKind.NumberKeyword, "number"],
  [SyntaxKind.ObjectKeyword, "object"],
  [SyntaxKind.StringKeyword, "string"],
  [SyntaxKind.SymbolKeyword, "symbol"],
  [SyntaxKind.UndefinedKeyword, "undefined"],
  [SyntaxKind.UnknownKeyword, "unknown"],
  [SyntaxKind.VoidKeyword, "void"],
]);

const TEMPLATE_MARKS = new Map<SyntaxKind, [string, string]>([
  [SyntaxKind.TemplateHead, ["`", "${"]],
  [SyntaxKind.TemplateMiddle, ["}", "${"]],
  [SyntaxKind.TemplateTail, ["}", "`"]],
]);

const NEEDS_ANNOTATION = new Set([
  SyntaxKind.Parameter,
  SyntaxKind.PropertySignature,
  SyntaxKind.MethodSignature,
  SyntaxKind.CallSignature,
  SyntaxKind.ConstructSignature,
  SyntaxKind.MappedType,
]);

/**
 * Writes an annotation as its author did, on one line and with names that work in the output file. That keeps the
 * author's aliases, which the checker forgets, and asks the compiler next to nothing.
 */
export class Copier {
  /** The generic types that were given arguments, and how many. */
  private readonly applications: { name: Node; count: number }[] = [];
  private hasOtherRisk = false;

  constructor(
    private readonly names: WrittenNames,
    private readonly namer: Namer,
    private readonly surroundings: Surroundings,
  ) {}

  copy(node: Node): Code {
    const { kind } = node;
    const keyword = KEYWORD_TYPES.get(kind);
    if (keyword) return keyword;
    switch (kind) {
      case SyntaxKind.TypeReference:
        return this.reference(node as TypeReferenceNode);
      case SyntaxKind.ExpressionWithTypeArguments: {
        const base = node as ExpressionWithTypeArguments;
        return this.named(base.expression, SymbolFlags.Type, base);
      }
      case SyntaxKind.TypeQuery:
        return ["typeof ", this.named((node as TypeQueryNode).exprName, SymbolFlags.Value, node as TypeQueryNode)];
      case SyntaxKind.ImportType:
        return this.importType(node as ImportTypeNode);
      case SyntaxKind.ThisType:
        return this.surroundings.self ?? unwritable();
      case SyntaxKind.ComputedPropertyName:
        return this.computedKey(node as ComputedPropertyName);
      case SyntaxKind.TypeLiteral:
        return this.typeLiteral(node as TypeLiteralNode);
      case SyntaxKind.StringLiteral:
      case SyntaxKind.NoSubstitutionTemplateLiteral:
        return quote((node as StringLiteral).text);
      case SyntaxKind.Identifier:
        return this.label(node);
      case SyntaxKind.ObjectBindingPattern:
      case SyntaxKind.ArrayBindingPattern:
      case SyntaxKind.IntrinsicKeyword:
        return unwritable();
      case SyntaxKind.ConditionalType: {
        // Two `infer T` are one type parameter, which the copy would make two.
        const names = inferred((node as ConditionalTypeNode).extendsType).map(({ name }) => name.text);
        return new Set(names).size < names.length ? unwritable() : this.withChildren(node);
      }
      case SyntaxKind.IndexedAccessType:
        this.hasOtherRisk = true;
    }
    const marks = TEMPLATE_MARKS.get(kind);
    if (marks) return [marks[0], templateText((node as StringLiteral).text), marks[1]];
    if (NEEDS_ANNOTATION.has(kind) && !(node as ParameterDeclaration).type) return unwritable();
    return this.withChildren(node);
  }

  copyAll(nodes: Iterable<Node> = []): Code[] {
    return Array.from(nodes, (each) => this.copy(each));
  }

  /** Absent where the annotation cannot be copied. A failed attempt leaves `mayBeRejected` as it was. */
  tryCopy(node: Node): Code | undefined {
    const [{ length }, hadOtherRisk] = [this.applications, this.hasOtherRisk];
    const code = tryWriting(() => this.copy(node));
    if (code === undefined) {
      this.applications.length = length;
      this.hasOtherRisk = hadOtherRisk;
    }
    return code;
  }

  /** Whether anything was copied that the compiler could reject although all its names resolve. */
  mayBeRejected(): boolean {
    const mayReject = ({ name, count }: { name: Node; count: number }): boolean => {
      const generic = this.names.symbolOf(name, SymbolFlags.Type);
      return !generic || mayRejectArguments(generic, count);
    };
    return this.hasOtherRisk || this.applications.some(mayReject);
  }

  /** Brings a type parameter into scope. */
  declare(declaration: TypeParameterDeclaration): Variable {
    return memo(this.surroundings.variables, declaration, () => ({ kind: "variable", name: declaration.name.text }));
  }

  private reference(node: TypeReferenceNode): Code {
    const { typeName } = node;
    const declaration = isIdentifier(typeName) ? typeParameterNamed(typeName.text, node) : undefined;
    if (declaration) return this.surroundings.variables.get(declaration) ?? unwritable();
    return this.named(typeName, SymbolFlags.Type, node);
  }

  private named(name: Node, meaning: SymbolFlags, { typeArguments }: { typeArguments?: readonly Node[] }): Code {
    const { project } = this.namer;
    const count = typeArguments?.length ?? 0;
    const isRecent = isIdentifier(name) && mayBeTooRecent(project, name.text, count);
    if (project.isStandard(name) || (isRecent && name.getSourceFile().isDeclarationFile)) {
      const symbol = this.names.symbolOf(name, meaning);
      if (!symbol || !isPortable(project, symbol, count)) unwritable();
    }
    const written = this.names.write(name, meaning, this.namer);
    const typeName = meaning === SymbolFlags.Value ? query(written) : written;
    if (!typeArguments) return typeName;
    if (meaning === SymbolFlags.Type) this.applications.push({ name, count });
    else this.hasOtherRisk = true;
    return applied(typeName, this.copyAll(typeArguments));
  }

  private importType(node: ImportTypeNode): Code {
    if (!node.qualifier) return unwritable();
    const symbol = this.namer.project.checker.getSymbolAtLocation(node.qualifier) ?? unwritable();
    const name = this.namer.name(this.namer.project.unalias(symbol)) ?? unwritable();
    this.hasOtherRisk = true;
    return applied(node.isTypeOf ? ["typeof ", query(name)] : name, this.copyAll(node.typeArguments));
  }

  private computedKey({ expression }: ComputedPropertyName): Code {
    const isName = isIdentifier(expression) || expression.kind === SyntaxKind.PropertyAccessExpression;
    return [
      "[",
      isName ? query(this.names.write(expression, SymbolFlags.Value, this.namer)) : this.copy(expression),
      "]",
    ];
  }

  private typeLiteral({ members }: TypeLiteralNode): Code {
    return members.length === 0 ? "{}" : ["{ ", join(this.copyAll(members), "; "), " }"];
  }

  /** An identifier that refers to nothing: the name of a property, a parameter or a type parameter. */
  private label(node: Node): Code {
    const text = node.getText();
    const { parent } = node;
    if (parent.kind === SyntaxKind.TypeParameter) {
      return bind(this.declare(parent as TypeParameterDeclaration), parent.parent.kind === SyntaxKind.MappedType);
    }
    const isBound = parent.kind === SyntaxKind.Parameter || parent.kind === SyntaxKind.NamedTupleMember;
    return isBound && isStrictModeWord(text) ? unwritable() : text;
  }

  /** The children, and between them the punctuation and keywords of the source. */
  private withChildren(node: Node): Code {
    const { text } = node.getSourceFile();
    if (node.kind === SyntaxKind.TypeOperator && text.startsWith("unique", node.getStart())) unwritable();
    for (const each of typeParametersOf(node)) this.declare(each);
    const parts: Code[] = [];
    let position = node.getStart();
    node.forEachChild((child) => {
      const isLeadingOperator =
        parts.length === 0 && (node.kind === SyntaxKind.UnionType || node.kind === SyntaxKind.IntersectionType);
      parts.push(isLeadingOperator ? "" : tidy(text.slice(position, child.getStart())), this.copy(child));
      position = child.end;
    });
    parts.push(tidy(text.slice(position, node.end)).replace(/ ?[;,]( ?\})?$/, (_, brace) => (brace ? " }" : "")));
    return parts;
  }
}

/** The text between two nodes holds no string, so whatever looks like a comment there is one. */
function tidy(gap: string): string {
  if (!/[/\n\r\t]| {2}/.test(gap)) return gap;
  return gap
    .replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, " ")
    .replace(/\s+/g, " ")
    .replace(/([([<]) /g, "$1")
    .replace(/ ?,? ([)\]>])/g, "$1")
    .replace(" ,", ",");
}
