import { forEachChild, type Node } from "../../shared/syntax-tree.js";

interface Scope {
  declared: Set<string>;
  outer: Scope | undefined;
  /** A `var` belongs to the nearest such scope. */
  holdsVars: boolean;
  /** What is declared here is declared for every file. */
  isGlobal: boolean;
}

export interface NameUses {
  /** The first use of each name that no scope around it declares. */
  free: Node[];
  globals: Set<string>;
  /** Every identifier, be it a use, a declaration or a key. */
  mentioned: Set<string>;
}

const HOLDS_VARS = /^(Function|ArrowFunction|ObjectMethod|Class(Private)?Method|StaticBlock|TSModuleBlock)/;
const OPENS_SCOPE =
  /^(Block|For|Switch|Catch|Class(Declaration|Expression)|TS(Declare|\w*Signature|\w*Declaration|(Function|Constructor|Mapped|Conditional)Type))/;

/** The fields that declare the name or the pattern that they hold. */
const DECLARING = new Set(["id", "params", "parameters", "param", "local"]);
/** The fields by which a pattern leads to its names. */
const PATTERN_PARTS = new Set(["properties", "value", "elements", "argument", "left", "parameter"]);
/** The fields whose identifier names a property, a label or an export. */
const NOT_VARIABLES = new Set("key property label qualifier parameterName imported exported meta".split(" "));
const GLOBAL_OBJECTS = ["globalThis", "global", "window", "self"];

/** What a file does with these names. `isAmbient` says that its top level declares globals. */
export function usesOf(names: ReadonlySet<string>, program: Node, isAmbient: (statement: Node) => boolean): NameUses {
  const uses: { node: Node; scope: Scope }[] = [];
  const [globals, mentioned] = [new Set<string>(), new Set<string>()];
  const declare = (name: string, scope: Scope): void => {
    scope.declared.add(name);
    if (scope.isGlobal) globals.add(name);
  };

  /** `declaring` is the scope that gets the node's names, where it is a name or a pattern that declares. */
  function visit(node: Node, outer: Scope, declaring: Scope | undefined, parent: Node, field: string): void {
    const { type, name } = node;
    if (typeof name === "string" && names.has(name)) {
      mentioned.add(name);
      if (type === "TSTypeParameter") declare(name, outer);
      else if (declaring) declare(name, declaring);
      else if (isVariable(parent, field)) uses.push({ node, scope: outer });
    }
    const assigned = type === "AssignmentExpression" ? globalAssignedBy(node) : undefined;
    if (assigned && names.has(assigned)) globals.add(assigned);

    const inner = scopeOf(node, outer, parent);
    forEachChild(node, (child, own) => {
      if (type === "ExportNamedDeclaration" && node.source) return;
      const declared = declares(node, own) ? homeOf(node, own, parent, outer, inner) : undefined;
      visit(child, inner, declared ?? (PATTERN_PARTS.has(own) ? declaring : undefined), node, own);
    });
  }

  const declared = new Set<string>();
  for (const statement of program.body as Node[]) {
    const top = { declared, outer: undefined, holdsVars: true, isGlobal: isAmbient(statement) };
    visit(statement, top, undefined, program, "body");
  }
  const free = new Map<string, Node>();
  for (const { node, scope } of uses) {
    if (!free.has(node.name) && !nearestScope(scope, (each) => each.declared.has(node.name))) free.set(node.name, node);
  }
  return { free: [...free.values()], globals, mentioned };
}

function scopeOf({ type }: Node, outer: Scope, parent: Node): Scope {
  const holdsVars = HOLDS_VARS.test(type);
  // The parameters in `<T>` belong to the declaration that has them.
  if (!holdsVars && (!OPENS_SCOPE.test(type) || type === "TSTypeParameterDeclaration")) return outer;
  return { declared: new Set(), outer, holdsVars, isGlobal: type === "TSModuleBlock" && parent.kind === "global" };
}

function declares({ type }: Node, field: string): boolean {
  return DECLARING.has(field) && type !== "ExportSpecifier" && type !== "TSEnumMember" && type !== "PrivateName";
}

/** The scope that gets what the field declares. */
function homeOf({ type }: Node, field: string, parent: Node, outer: Scope, inner: Scope): Scope | undefined {
  if (type === "VariableDeclarator" && parent.kind === "var") return nearestScope(outer, (each) => each.holdsVars);
  return field === "id" && !type.endsWith("Expression") ? outer : inner;
}

function isVariable({ type, computed }: Node, field: string): boolean {
  if (type === "TSQualifiedName") return field === "left";
  if (type === "JSXAttribute" || field === "id") return false;
  return computed === true || !NOT_VARIABLES.has(field);
}

/** `a`, for `globalThis.a = 1` and `(global as any).a = 1`. */
function globalAssignedBy({ left: { object, property, computed } }: Node): string | undefined {
  const holder = object?.expression ?? object;
  return !computed && GLOBAL_OBJECTS.includes(holder?.name) ? property.name : undefined;
}

function nearestScope(scope: Scope | undefined, isWanted: (scope: Scope) => boolean): Scope | undefined {
  return !scope || isWanted(scope) ? scope : nearestScope(scope.outer, isWanted);
}
