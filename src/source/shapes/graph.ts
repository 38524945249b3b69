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
import { quote } from "../data/code.js";
import { typeNameFrom } from "../data/identifiers.js";
import { type PartDraft, type ShapeDraft, shapeOfKind } from "../data/shapes.js";
import { keyOf } from "../names/member-keys.js";
import { declarationsOf } from "../program/project.js";
import { hasSymbolKey, isArray, isDeclaredMethod, isOpen, isPublic, unionParts } from "../program/type-facts.js";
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
  holders: readonly string[];
}

/** `interface Deep<T> { next?: Deep<T[]> }` has no end of types, so one declaration is followed only so often on a route. */
const MOST_REPEATS = 6;
/** The same limit for arrays. An array has one item type, so the graph does not branch and can go much deeper. */
const MOST_LISTS = 16;

/** The shape of a type and of each type in it. Objects are filled in breadth first, so each is met by its shortest route. */
export class ShapeGraph {
  private readonly shapes = new Map<Type | string, ShapeDraft>();
  private readonly holders = new Set<string>();
  /** A shape may contain itself, so it exists before its contents do. It is complete when `build` returns. */
  private readonly unfilled: { shape: ShapeDraft; contents(): Partial<ShapeDraft> }[] = [];

  constructor(
    private readonly tools: ShapeTools,
    private readonly root: Type,
  ) {}

  build(name: string, written: readonly Node[]): ShapeDraft {
    const shape = this.shapeOf(this.root, { name, written, holders: [] });
    for (const each of this.unfilled) Object.assign(each.shape, each.contents());
    return Object.assign(shape, { name });
  }

  private shapeOf(type: Type, outer: Route, isOptional = false): ShapeDraft {
    if (!type.isUnionType() || type.flags & TypeFlags.Boolean)
      return memo(this.shapes, type, () => this.single(type, outer));
    const route = this.inside(type, outer);
    const members = unionMembers(this.tools, type, route.written, isOptional);
    const [only] = members;
    if (only && members.length === 1) return this.shapeOf(only, route);
    // Two fields may have one type to the checker, and still write its members in different orders.
    return memo(this.shapes, members.map(({ id }) => id).join(), () =>
      unionShape(route.name, members, (member) => this.shapeOf(member, route)),
    );
  }

  private single(type: Type, outer: Route): ShapeDraft {
    const { project, typeCache } = this.tools;
    const primitive = primitiveShape(this.tools, type);
    if (primitive) return primitive;
    if (type.flags & TypeFlags.NonPrimitive) return shapeOfKind("object");
    const found = type === this.root ? objectKindOf(project, type, true) : typeCache.objectKind(type);
    if (found.kind === "placeholder") return shapeOfKind("placeholder");
    if (found.kind === "builtIn") {
      const isChecked = project.isStandard(type.getSymbol()?.declarations[0]);
      return shapeOfKind("builtIn", { values: [quote(found.name)], isChecked });
    }

    const holders = this.holdersWith(type, outer.holders, "item" in found ? MOST_LISTS : MOST_REPEATS);
    if (!holders) return shapeOfKind("placeholder");
    const route = { ...this.inside(type, outer), holders };
    const shape = shapeOfKind(found.kind, { name: route.name });
    const contents = (): Partial<ShapeDraft> => {
      if ("item" in found) {
        const parts = [{ shape: this.shapeOf(found.item, { ...route, name: `${route.name}Item` }) }];
        return { parts, isChecked: isArray(project, type) };
      }
      if ("tuple" in found) return { parts: this.elementsOf(found.tuple, route), isChecked: found.tuple === type };
      return this.fieldsOf(type, route);
    };
    this.unfilled.push({ shape, contents });
    return shape;
  }

  /** Absent where the route has come through the type's declaration `most` times. */
  private holdersWith(type: Type, outer: readonly string[], most: number): string[] | undefined {
    // The types that a mapped type makes, as `z.infer` does, differ only in where their fields were declared.
    const field =
      type.isMappedType() || type.isIntersectionType() ? type.getProperties()[0]?.declarations[0] : undefined;
    const declaration = field ?? (type.getSymbol() ?? type.getAliasSymbol())?.declarations[0];
    const holder = `${declaration?.path}#${declaration?.index}`;
    const isNew = !this.holders.has(holder);
    this.holders.add(holder);
    if (isNew) return [holder];
    return outer.filter((each) => each === holder).length < most ? [...outer, holder] : undefined;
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

  private fieldsOf(type: Type, route: Route): Partial<ShapeDraft> {
    const { project, namer, typeCache } = this.tools;
    const all = type.getProperties();
    const indexes = typeCache.indexes(type);
    const isOptional = ({ flags }: TsSymbol): boolean => (flags & SymbolFlags.Optional) !== 0;
    const wanted = all.filter((member) => isPublic(member) && !(hasSymbolKey(member) && isOptional(member)));
    project.prefetchTypes(wanted.filter((member) => !isDeclaredMethod(member)));
    const fields = wanted.flatMap((member): PartDraft[] => {
      const { name, key } = keyOf(namer, type, member, false) ?? {};
      if (name === undefined || key === undefined) return [];
      const written = [...declarationsOf(member).slice(0, 1), ...route.written];
      const shape = this.fieldShape(
        member,
        { ...route, name: route.name + typeNameFrom(name), written },
        isOptional(member),
      );
      return [
        { name, key, shape, isOptional: isOptional(member), isUnchecked: project.isStandard(member.declarations[0]) },
      ];
    });

    const index = indexes.find(({ keyType }) => keyType.flags & TypeFlags.String) ?? indexes[0];
    const others = index && this.shapeOf(index.valueType, { ...route, name: `${route.name}Value` });
    const isWhole = fields.length === wanted.length && all.every(isPublic);
    const hidesFields = !isWhole && type === this.root && !isOpen(type);
    return {
      parts: others ? [...fields, { shape: others, isRest: true, isUnchecked: indexes.length > 1 }] : fields,
      isChecked: (isWhole || hidesFields) && !isOpen(type),
      hidesFields,
    };
  }

  private fieldShape(member: TsSymbol, route: Route, isOptional: boolean): ShapeDraft {
    if (isDeclaredMethod(member)) return shapeOfKind("placeholder");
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

function annotationOf(declaration: Node | undefined): (Node & { elements?: readonly Node[] }) | undefined {
  return (declaration as { type?: Node } | undefined)?.type;
}
