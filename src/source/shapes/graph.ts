import { isTupleTypeNode, type Node } from "typescript/ast";
import {
  CheckFlags,
  ElementFlags,
  SymbolFlags,
  type Symbol as TsSymbol,
  type TupleTypeReference,
  type Type,
  TypeFlags,
} from "typescript/sync";
import { memo } from "../../shared/memo.js";
import { type Code, quote } from "../data/code.js";
import { typeNameFrom } from "../data/identifiers.js";
import { type PartDraft, type ShapeDraft, shapeOfKind } from "../data/shapes.js";
import { nameOfDefault } from "../defaults/defaults.js";
import { keyOf } from "../names/member-keys.js";
import type { Namer } from "../names/namer.js";
import { declarationsOf } from "../program/project.js";
import { hasSymbolKey, isArray, isDeclaredMethod, isOpen, isPublic, unionParts } from "../program/type-facts.js";
import { classOf, isGetter, keysBehind, nestedClassValue } from "./classes.js";
import { objectKindOf } from "./objects.js";
import { primitiveShape } from "./primitives.js";
import type { ShapeTools } from "./type-cache.js";
import { unionMembers, unionShape } from "./unions.js";

/** How a type was reached. */
interface Route {
  /** A name for a type that has none: `OrderCustomer`. */
  name: string;
  /** The syntax that may show the order of a union's members, nearest first. */
  written: readonly Node[];
  /** The declarations of the types on the route, from the last one that the graph had not met before. */
  declarations: readonly string[];
}

/** `interface Deep<T> { next?: Deep<T[]> }` has no end of types, so one declaration is followed only so often on a route. */
const MOST_REPEATS = 6;
/** The same limit for arrays. An array has one item type, so the graph does not branch and can go much deeper. */
const MOST_LISTS = 16;

/** The shapes of some types and of each type in them. Objects are filled in breadth first, so each is met by its shortest route. */
export class ShapeGraph {
  private readonly shapes = new Map<Type | string, ShapeDraft>();
  /** The declarations that any route has come through. */
  private readonly metDeclarations = new Set<string>();
  /** A shape may contain itself, so it exists before its contents do. It is complete when `fill` returns true. */
  private readonly unfilled: { shape: ShapeDraft; contents(): Partial<ShapeDraft> }[] = [];
  private objects = 0;

  constructor(private readonly tools: ShapeTools) {}

  /** The shape for a type's own builder, which takes no default. `namer` is that builder's. */
  addRoot(type: Type, name: string, written: readonly Node[], namer: Namer): ShapeDraft {
    const route = { name, written, declarations: [] };
    if (!this.differsAsRoot(type)) return Object.assign(this.ownShape(type, route, false), { name });
    const shape = this.single(type, route, namer);
    // Only the type itself can refer to a type that has its own type parameters.
    if (isOpen(type)) this.shapes.set(identityOf(type), shape);
    return Object.assign(shape, { name });
  }

  /** False, with the graph left incomplete, as soon as it has more than `most` objects. */
  fill(most: number): boolean {
    for (const each of this.unfilled) {
      if (this.objects > most) return false;
      Object.assign(each.shape, each.contents());
    }
    return true;
  }

  /** A builder makes more of its own type than of one inside it: a package's class, private fields, and `T & { id: 1 }`. */
  private differsAsRoot(type: Type): boolean {
    if (type.isUnionType() || primitiveShape(this.tools, type)) return false;
    const { kind } = objectKindOf(this.tools.project, type, true);
    if (kind === "instance" && !nestedClassValue(this.tools, type)) return true;
    const isHidden = (member: TsSymbol): boolean => !isPublic(member) || hasSymbolKey(member);
    return (kind === "object" || kind === "instance") && (isOpen(type) || type.getProperties().some(isHidden));
  }

  /** The type's shape, behind the project's default for that type if it has one. */
  private shapeOf(type: Type, outer: Route, isOptional = false): ShapeDraft {
    const shape = this.ownShape(type, outer, isOptional);
    const { defaults, namer } = this.tools;
    if (!defaults || shape.kind === "default") return shape;
    // `null` is a field's zero value, whatever the default of the rest.
    const isPresent = isOptional && !unionParts(type).some(({ flags }) => flags & TypeFlags.Null);
    const found = defaults.of(isPresent && type.isUnionType() ? type.getNonNullableType() : type);
    return found
      ? shapeOfKind("default", { name: shape.name, values: [nameOfDefault(found, namer)], parts: [{ shape }] })
      : shape;
  }

  private ownShape(type: Type, outer: Route, isOptional: boolean): ShapeDraft {
    if (!type.isUnionType() || type.flags & TypeFlags.Boolean)
      return memo(this.shapes, identityOf(type), () => this.single(type, outer));
    const route = this.inside(type, outer);
    const members = unionMembers(this.tools, type, route.written, isOptional);
    const [only] = members;
    if (only && members.length === 1) return this.ownShape(only, route, false);
    // Two fields may have one type to the checker, and still write its members in different orders.
    return memo(this.shapes, members.map(({ id }) => id).join(), () =>
      unionShape(route.name, members, (member) => this.shapeOf(member, route)),
    );
  }

  /** The shape of a type that is no union. `rootNamer` is given for a builder's own type. */
  private single(type: Type, outer: Route, rootNamer?: Namer): ShapeDraft {
    const { project, typeCache } = this.tools;
    const primitive = primitiveShape(this.tools, type);
    if (primitive) return primitive;
    if (type.flags & TypeFlags.NonPrimitive) return shapeOfKind("object");
    const found = rootNamer ? objectKindOf(project, type, true) : typeCache.objectKind(type);
    if (found.kind === "placeholder") return shapeOfKind("placeholder");
    if (found.kind === "builtIn") {
      const isChecked = project.isStandard(type.getSymbol()?.declarations[0]);
      return shapeOfKind("builtIn", { values: [quote(found.name)], isChecked });
    }

    const declarations = this.declarationsWith(type, outer.declarations, "item" in found ? MOST_LISTS : MOST_REPEATS);
    if (!declarations) return shapeOfKind("placeholder");
    const route = { ...this.inside(type, outer), declarations };
    const classValue = found.kind === "instance" ? this.classValue(type, rootNamer) : undefined;
    const shape = shapeOfKind(found.kind, { name: route.name, ...(classValue && { values: [classValue] }) });
    if (found.kind === "object" || found.kind === "instance") this.objects++;
    const contents = (): Partial<ShapeDraft> => {
      if ("item" in found) {
        const parts = [{ shape: this.shapeOf(found.item, { ...route, name: `${route.name}Item` }) }];
        return { parts, isChecked: isArray(project, type) };
      }
      if ("tuple" in found) return { parts: this.elementsOf(found.tuple, route), isChecked: found.tuple === type };
      return this.fieldsOf(type, route, rootNamer !== undefined, classValue !== undefined);
    };
    this.unfilled.push({ shape, contents });
    return shape;
  }

  private classValue(type: Type, rootNamer: Namer | undefined): Code | undefined {
    if (!rootNamer) return nestedClassValue(this.tools, type);
    const symbol = classOf(this.tools.project, type);
    return symbol && rootNamer.name(symbol, "value");
  }

  /** The route's declarations with the type's added. Absent where the route has come through that one `most` times. */
  private declarationsWith(type: Type, outer: readonly string[], most: number): string[] | undefined {
    // The types that a mapped type makes, as `z.infer` does, differ only in where their fields were declared.
    const field =
      type.isMappedType() || type.isIntersectionType() ? type.getProperties()[0]?.declarations[0] : undefined;
    const declaration = field ?? (type.getSymbol() ?? type.getAliasSymbol())?.declarations[0];
    const id = `${declaration?.path}#${declaration?.index}`;
    const isNew = !this.metDeclarations.has(id);
    this.metDeclarations.add(id);
    if (isNew) return [id];
    return outer.filter((each) => each === id).length < most ? [...outer, id] : undefined;
  }

  /** Adds the type's own name and declaration to the route, where it has them. */
  private inside(type: Type, route: Route): Route {
    const named = [type.getAliasSymbol(), type.getSymbol()].find(
      (symbol) =>
        symbol &&
        symbol.flags & (SymbolFlags.TypeAlias | SymbolFlags.Interface | SymbolFlags.Class | SymbolFlags.Enum) &&
        !this.tools.project.isStandard(symbol.declarations[0]),
    );
    // A lower-case name, such as zod's `output`, is a tool that makes types and says nothing of this one.
    if (!named || /^[a-z$]/.test(named.name)) return route;
    const own = named.flags & (SymbolFlags.TypeAlias | SymbolFlags.Enum) ? declarationsOf(named) : [];
    return {
      ...route,
      name: typeNameFrom(named.name),
      written: [...route.written.slice(0, 1), ...own, ...route.written],
    };
  }

  private elementsOf(type: TupleTypeReference, route: Route): PartDraft[] {
    const types = this.tools.project.checker.getTypeArguments(type);
    const { elementFlags } = type.getTarget();
    const nodes = route.written.map(annotationOf).find((each) => each && isTupleTypeNode(each))?.elements;
    return elementFlags.map((flags, index) => {
      const own = nodes?.length === elementFlags.length ? [nodes[index] as Node] : [];
      const isOptional = (flags & ElementFlags.Optional) !== 0;
      const inner = { ...route, name: `${route.name}Item`, written: [...own, ...route.written] };
      const shape = this.shapeOf(types[index] as Type, inner, isOptional);
      return { shape, isOptional, isRest: (flags & ElementFlags.Rest) !== 0 };
    });
  }

  private fieldsOf(type: Type, route: Route, isRoot: boolean, hasClass: boolean): Partial<ShapeDraft> {
    const { project, namer, typeCache } = this.tools;
    const all = type.getProperties();
    const indexes = typeCache.indexes(type);
    const isOptional = ({ flags }: TsSymbol): boolean => (flags & SymbolFlags.Optional) !== 0;
    const wanted = all.filter((member) => isPublic(member) && !(hasSymbolKey(member) && isOptional(member)));
    const isHiddenField = (member: TsSymbol): boolean =>
      !isPublic(member) && !isOptional(member) && (member.flags & SymbolFlags.Property) !== 0;
    const hidden = hasClass ? all.filter(isHiddenField) : [];
    project.prefetchTypes([...wanted, ...hidden].filter((member) => !isDeclaredMethod(member)));
    const partOf = (member: TsSymbol): PartDraft[] => {
      const { name, key } = keyOf(namer, type, member, false) ?? {};
      if (name === undefined || key === undefined) return [];
      const written = [...declarationsOf(member).slice(0, 1), ...route.written];
      const shape =
        isDeclaredMethod(member) || (!hasClass && isGetter(project, member))
          ? shapeOfKind("placeholder")
          : this.fieldShape(member, { ...route, name: route.name + typeNameFrom(name), written }, isOptional(member));
      const isUnchecked = project.isStandard(member.declarations[0]);
      return [
        { name, key, shape, isOptional: isOptional(member), isUnchecked, behind: hasClass ? keysBehind(member) : [] },
      ];
    };
    const fields = wanted.flatMap(partOf);
    const hiddenFields = hidden.flatMap(partOf).map((part) => ({ ...part, isHidden: true }));

    const index = indexes.find(({ keyType }) => keyType.flags & TypeFlags.String) ?? indexes[0];
    const others = index && this.shapeOf(index.valueType, { ...route, name: `${route.name}Value` });
    const isWhole = fields.length === wanted.length && all.every(isPublic);
    const hidesFields = !isWhole && isRoot && !isOpen(type);
    return {
      parts: [
        ...fields,
        ...hiddenFields,
        ...(others ? [{ shape: others, isRest: true, isUnchecked: indexes.length > 1 }] : []),
      ],
      isChecked: (isWhole || hidesFields) && !isOpen(type),
      hidesFields,
    };
  }

  private fieldShape(member: TsSymbol, route: Route, isOptional: boolean): ShapeDraft {
    const type = this.tools.project.typeOf(member);
    const shape = this.shapeOf(type, route, isOptional);
    // Without `strictNullChecks`, the checker drops the `null` or `undefined` that the author wrote.
    const isDropped = !isOptional && !unionParts(type).some(({ flags }) => flags & TypeFlags.Nullable);
    const annotation =
      isDropped && !(member.checkFlags & CheckFlags.Mapped) ? annotationOf(route.written[0]) : undefined;
    const mayHaveOne = annotation && /\|\s*(null|undefined)\b|^(null|undefined)\s*\|/.test(annotation.getText());
    const { zero, isAsync } = mayHaveOne ? this.tools.zeros.ofAnnotation(annotation) : { zero: null, isAsync: false };
    return (zero === "null" || zero === "undefined") && !isAsync && shape.kind !== "unknown"
      ? shapeOfKind("union", { parts: [{ shape: shapeOfKind(zero), isUnchecked: true }, { shape }] })
      : shape;
  }
}

/** The checker has one type for an intersection with its alias and another without, as in a field that two bases have. */
function identityOf(type: Type): Type | string {
  return type.isIntersectionType()
    ? type
        .getTypes()
        .map(({ id }) => id)
        .join("&")
    : type;
}

function annotationOf(declaration: Node | undefined): (Node & { elements?: readonly Node[] }) | undefined {
  return (declaration as { type?: Node } | undefined)?.type;
}
