import {
  type ObjectType,
  SymbolFlags,
  type Symbol as TsSymbol,
  type Type,
  TypeFlags,
  type TypeParameter,
  type UnionType,
} from "typescript/sync";
import {
  applied,
  bind,
  type Code,
  global,
  join,
  query,
  quote,
  templateText,
  tryWriting,
  unwritable,
} from "../data/code.js";
import type { TypeDraft } from "../data/drafts.js";
import type { Namer } from "../names/namer.js";
import { isPortable } from "../names/portable.js";
import { synonymOf } from "../names/synonyms.js";
import type { Project } from "../program/project.js";
import {
  isArray,
  isInstanceType,
  isOpen,
  isPublic,
  isStandardType,
  mayRejectArguments,
} from "../program/type-facts.js";
import { typeArgumentsOf } from "../program/type-parts.js";
import { printConditional, printMapped } from "./print-computed.js";
import { printMembers, printStructure, printTuple } from "./print-structure.js";
import { Precedence, type Printed, primary, type TypePrinter, withPrecedence } from "./printed.js";

/** A type with more parts than this reads better when derived from the target, and one that never ends stops here. */
const MOST_PARTS = 400;

export interface PrintOptions {
  /** Leaves out `undefined`, as an optional parameter does. */
  isOptional?: boolean;
  /** Writes out the members of an interface that has no name here. The last way to try for a constraint. */
  expandsInterfaces?: boolean;
  /** Puts it in parentheses if it binds less tightly than this. */
  precedence?: Precedence;
}

/**
 * Writes the checker's types. The compiler's own printer cannot be trusted with it: it calls a type that has no name
 * here by a bare one, or `any`. This one knows each symbol, and says when a type cannot be written.
 */
export class Printer implements TypePrinter {
  inferring: readonly TypeParameter[] = [];
  readonly project: Project;
  private readonly printed = new Map<Type, Printed & { parts: number; anys: number; isRisky: boolean }>();
  /** The types that are being printed. One that holds itself and has no name cannot be written. */
  private readonly open = new Set<Type>();
  // Totals for the type that `tryPrint` is working on.
  private parts = 0;
  private anys = 0;
  private isRisky = false;
  private expandsInterfaces = false;

  constructor(readonly namer: Namer) {
    this.project = namer.project;
  }

  /** Absent where the type cannot be written. */
  tryPrint(
    type: Type,
    { isOptional = false, expandsInterfaces = false, precedence }: PrintOptions = {},
  ): TypeDraft | undefined {
    this.parts = 0;
    this.isRisky = false;
    this.expandsInterfaces = expandsInterfaces;
    const code = tryWriting(() => (isOptional ? this.printDefined(type, precedence) : this.print(type, precedence)));
    return code === undefined ? undefined : { code, isRisky: this.isRisky };
  }

  /** What a named type stands for: the members of an interface or a class, in braces, or the type behind an alias. */
  definition(type: Type, isAlias: boolean): Code {
    this.parts = 0;
    this.expandsInterfaces = false;
    return isAlias ? this.byKind(type).code : printMembers(this, type as ObjectType);
  }

  print(type: Type, precedence: Precedence = Precedence.loose): Code {
    return withPrecedence(this.remembered(type), precedence);
  }

  printDefined(type: Type, precedence: Precedence = Precedence.loose): Code {
    const hasUndefined = type.isUnionType() && type.getTypes().some(({ flags }) => flags & TypeFlags.Undefined);
    if (!hasUndefined) return this.print(type, precedence);
    return withPrecedence(this.byAlias(type) ?? this.expanded(type, () => this.union(type, true)), precedence);
  }

  /** Prints the type, or reuses its text from an earlier call. Either way it counts towards the totals. */
  private remembered(type: Type): Printed {
    const isPlain = this.inferring.length === 0 && !this.expandsInterfaces;
    const known = isPlain ? this.printed.get(type) : undefined;
    const [partsBefore, anysBefore, wasRisky] = [this.parts, this.anys, this.isRisky];
    this.parts += known?.parts ?? 1;
    if (this.parts > MOST_PARTS || this.open.has(type)) unwritable();
    if (known) {
      this.isRisky ||= known.isRisky;
      this.anys += known.anys;
      return known;
    }
    this.open.add(type);
    this.isRisky = false;
    try {
      const printed = this.byAlias(type) ?? this.expanded(type, () => this.byKind(type));
      if (isPlain)
        this.printed.set(type, {
          ...printed,
          parts: this.parts - partsBefore,
          anys: this.anys - anysBefore,
          isRisky: this.isRisky,
        });
      return printed;
    } finally {
      this.open.delete(type);
      this.isRisky ||= wasRisky;
    }
  }

  private byAlias(type: Type): Printed | undefined {
    if (type.isErrorType()) return unwritable();
    const alias = type.getAliasSymbol();
    return alias && tryWriting(() => this.named(alias, type.getAliasTypeArguments()));
  }

  /** Writes out an alias that the file cannot name, unless that would expose an `any` which the alias hides. */
  private expanded(type: Type, print: () => Printed): Printed {
    const anysBefore = this.anys;
    const printed = print();
    return this.anys > anysBefore && !this.expandsInterfaces && type.getAliasSymbol() ? unwritable() : printed;
  }

  private byKind(type: Type): Printed {
    const { flags } = type;
    if (flags & TypeFlags.Boolean) return primary("boolean");
    if (flags & TypeFlags.EnumLike) return this.named(type.getSymbol() ?? unwritable(), []);
    if (type.isLiteralType()) return literal(type.value);
    if (flags & TypeFlags.Any) this.anys++;
    if (type.isIntrinsicType()) return primary(flags & TypeFlags.Any ? "any" : type.intrinsicName);
    if (type.isUniqueESSymbolType()) return this.typeOf(type.getSymbol() ?? unwritable());
    if (type.isTypeParameter()) return this.typeParameter(type);
    if (type.isUnionType()) return this.union(type, false);
    if (type.isIntersectionType()) return this.joined(type.getTypes(), " & ", Precedence.intersection);
    if (type.isObjectType()) return this.object(type);
    if (type.isTemplateLiteralType()) {
      const holes = type
        .getTypes()
        .map((hole, index): Code => ["${", this.print(hole), `}${templateText(type.texts[index + 1] ?? "")}`]);
      return primary([`\`${templateText(type.texts[0] ?? "")}`, holes, "`"]);
    }
    this.isRisky = true;
    if (type.isIndexType())
      return { code: ["keyof ", this.print(type.getTarget(), Precedence.prefix)], precedence: Precedence.prefix };
    if (type.isIndexedAccessType())
      return primary([this.print(type.getObjectType(), Precedence.primary), "[", this.print(type.getIndexType()), "]"]);
    if (type.isStringMappingType()) return this.named(type.getSymbol() ?? unwritable(), [type.getTarget()]);
    if (type.isConditionalType()) return printConditional(this, type);
    if (!type.isSubstitutionType()) return unwritable();
    const isNoInfer = type.getConstraint().flags & TypeFlags.Unknown;
    return isNoInfer
      ? primary(applied(global("NoInfer"), [this.print(type.getBaseType())]))
      : this.remembered(type.getBaseType());
  }

  private typeParameter(type: TypeParameter): Printed {
    if (type.isThisType) return unwritable();
    const variable = this.project.variableFor(type);
    if (!this.inferring.includes(type)) return primary(variable);
    const isConstrained = type
      .getSymbol()
      ?.declarations.some((each) => (each.resolve() as { constraint?: unknown }).constraint);
    const constraint = isConstrained
      ? [" extends ", this.print(type.getConstraint() ?? unwritable(), Precedence.union)]
      : "";
    return { code: ["infer ", bind(variable), constraint], precedence: Precedence.loose };
  }

  private union(type: UnionType, omitsUndefined: boolean): Printed {
    const origin = type.getOrigin();
    const asWritten =
      origin && !origin.isUnionType() && !omitsUndefined ? tryWriting(() => this.remembered(origin)) : undefined;
    if (asWritten) return asWritten;
    const all = (origin?.isUnionType() ? origin : type)
      .getTypes()
      .filter(({ flags }) => !(omitsUndefined && flags & TypeFlags.Undefined));
    const booleans = all.filter(({ flags }) => flags & TypeFlags.BooleanLiteral);
    const isBoolean = new Set(booleans.map((each) => each.isLiteralType() && each.value)).size === 2;
    const parts = isBoolean
      ? [...all.filter((each) => !booleans.includes(each)), this.project.checker.getBooleanType()]
      : all;
    const rank = ({ flags }: Type): number => (flags & TypeFlags.Undefined ? 2 : flags & TypeFlags.Null ? 1 : 0);
    return this.joined(
      parts.toSorted((a, b) => rank(a) - rank(b)),
      " | ",
      Precedence.union,
    );
  }

  private joined(types: readonly Type[], separator: string, precedence: Precedence): Printed {
    if (types.length <= 1) return this.remembered(types[0] ?? unwritable());
    const parts = types.map((each) => this.print(each, precedence));
    return { code: join(parts, separator), precedence };
  }

  private object(type: ObjectType): Printed {
    if (type.isTupleType()) return printTuple(this, type);
    if (type.isMappedType() && isOpen(type)) {
      this.isRisky = true;
      return printMapped(this, type);
    }
    const symbol = type.getSymbol();
    if (symbol && isInstanceType(type)) return this.instance(type, symbol);
    if (symbol && symbol.flags & (SymbolFlags.Class | SymbolFlags.Enum | SymbolFlags.ValueModule)) {
      return this.project.typeOf(symbol) === type ? this.typeOf(symbol) : unwritable();
    }
    return printStructure(this, type);
  }

  private instance(type: ObjectType, symbol: TsSymbol): Printed {
    if (this.expandsInterfaces && !this.namer.name(symbol) && type.getProperties().every(isPublic))
      return printStructure(this, type);
    if (!type.isTypeReference()) return this.named(symbol, []);
    const target = type.getTarget();
    if (target.getOuterTypeParameters().length > 0) return unwritable();
    const parameters = target.getLocalTypeParameters();
    const typeArguments = parameters.length > 0 ? typeArgumentsOf(this.project, type).slice(0, parameters.length) : [];
    if (!isArray(this.project, type)) return this.named(symbol, typeArguments, parameters);
    const array: Code = [this.print(typeArguments[0] ?? unwritable(), Precedence.primary), "[]"];
    return isStandardType(this.project, type, "Array")
      ? primary(array)
      : { code: ["readonly ", array], precedence: Precedence.prefix };
  }

  /** Leaves out the arguments at the end that equal their defaults, which an older standard library may not have. */
  private named(symbol: TsSymbol, typeArguments: readonly Type[], parameters: readonly TypeParameter[] = []): Printed {
    const isDefault = (argument: Type, index: number): boolean =>
      argument === parameters[index]?.getDefault() && !argument.isTypeParameter();
    const own = this.namer.name(symbol);
    const needed = own
      ? typeArguments.slice(0, typeArguments.findLastIndex((each, index) => !isDefault(each, index)) + 1)
      : typeArguments;
    const name = own ?? synonymOf(this.namer, symbol, typeArguments.length) ?? unwritable();
    this.anys += typeArguments.slice(needed.length).filter(({ flags }) => flags & TypeFlags.Any).length;
    if (!isPortable(this.project, symbol, needed.length)) return unwritable();
    if (needed.length > 0 && (!own || mayRejectArguments(symbol, needed.length))) this.isRisky = true;
    const printed = needed.map((each) => this.print(each));
    return primary(applied(name, printed));
  }

  private typeOf(symbol: TsSymbol): Printed {
    this.isRisky = true;
    return { code: ["typeof ", query(this.namer.name(symbol) ?? unwritable())], precedence: Precedence.prefix };
  }
}

function literal(value: string | number | boolean | bigint): Printed {
  // The compiler sends a lone surrogate as U+FFFD, and infinity has no literal.
  if (typeof value === "string") return value.includes("\uFFFD") ? unwritable() : primary(quote(value));
  if (typeof value === "number" && !Number.isFinite(value)) return unwritable();
  return primary(typeof value === "bigint" ? `${value}n` : String(value));
}
