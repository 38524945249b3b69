import type { MockModel, SignatureModel } from "../../model/template-model.js";
import { allowsJsx, parse } from "../../shared/syntax-tree.js";
import { firstFree } from "../code/top-level-names.js";
import { unusedIn } from "../code/uses.js";
import { asModel, type Call, type Helper } from "./helper.js";

/** The context's type parameters, then the block. One that nothing uses gets the `_` that `noUnusedParameters` wants. */
export const generic: Helper = { usage: "{{#generic}}...{{/generic}}", takes: [0, 0], run };

function run({ context, body, output }: Call): string {
  const owner = asModel<SignatureModel | MockModel>(
    context,
    "typeParameterList",
    "a mock or a signature as its context",
  );
  const code = body();
  if (owner.typeParameters.length === 0) return code;

  const names = owner.typeParameters.map(({ name }) => name);
  const unused = unusedTypeParameters(names, owner.typeParameterList, code, allowsJsx(output.path));
  const isTaken = (name: string): boolean => names.includes(name) || output.scope.isTaken(name);
  const variance = "isInvariant" in owner && owner.isInvariant ? "in out " : "";
  const declarations = names.map(
    (name) => variance + (unused.includes(name) && !name.startsWith("_") ? firstFree(`_${name}`, isTaken) : name),
  );
  return withDeclarations(owner.typeParameterList, names, declarations) + code;
}

/**
 * The block is only the end of a declaration, so it is parsed after each beginning that it might have. A parameter is
 * unused if no reading uses it: `() => { f<T>(a) }` is a function that does, or a type that does not.
 */
function unusedTypeParameters(names: string[], list: string, block: string, hasJsx: boolean): string[] {
  const isSignature = block.trimStart().startsWith("(");
  let unused: string[] | undefined;
  for (const beginning of isSignature ? ["type _ = ", "function _", "_ = "] : ["interface _", "type _", "class _"]) {
    unused = unusedIn(unused ?? names, beginning + list + block, hasJsx) ?? unused;
    if (unused?.length === 0) break;
  }
  return unused ?? [];
}

/** The list with each parameter's name replaced where it is declared, and not where a constraint mentions it. */
function withDeclarations(list: string, names: string[], declarations: string[]): string {
  if (names.every((name, index) => name === declarations[index])) return list;
  const opening = "class _";
  const [statement] = parse(`${opening}${list} {}`, false)?.body ?? [];
  const parsed = statement?.type === "ClassDeclaration" ? statement.typeParameters : undefined;
  if (parsed?.type !== "TSTypeParameterDeclaration") return list;
  return parsed.params.reduceRight((text, { name, start, const: isConst }, index) => {
    const at = text.indexOf(name, (start as number) - opening.length + (isConst ? "const".length : 0));
    return text.slice(0, at) + declarations[index] + text.slice(at + name.length);
  }, list);
}
