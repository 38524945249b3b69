import { SyntaxKind } from "typescript/ast";
import type { PlannedMock } from "../../model/planned.js";
import { error, type Problem } from "../../shared/problems.js";
import { isInstalled } from "../../shared/source-files.js";
import { Choice } from "../data/choice.js";
import { applied, type Code, global, query } from "../data/code.js";
import type { MockDraft } from "../data/drafts.js";
import { typeNameFrom } from "../data/identifiers.js";
import type { Located } from "../find/lookup.js";
import { withoutConstraints } from "../print/derived-types.js";
import { declarationsOf } from "../program/project.js";
import { declaredTypeParameters } from "../program/type-facts.js";
import { firstDocOf } from "./docs.js";
import type { Subject, Tools } from "./subject.js";
import { headerCandidates, unconstrainedHeaders } from "./value-types.js";

const TYPE_DECLARATIONS = [
  SyntaxKind.InterfaceDeclaration,
  SyntaxKind.ClassDeclaration,
  SyntaxKind.TypeAliasDeclaration,
];

export type Identity = Pick<MockDraft, "name" | "mockName" | "kind" | "doc" | "header">;

/** One planned mock, with what every kind of draft starts from. */
export interface Drafting {
  tools: Tools;
  located: Located;
  plan: PlannedMock;
  /** The output file. */
  path: string;
  problems: Problem[];
  subject: Subject;
  identity: Identity;
}

/**
 * Names the target and its type parameters. Absent, with a problem, where the output file cannot name it.
 * `dropsConstraints` is for a target whose constraints cannot be written in any way.
 */
export function startDrafting(
  given: Omit<Drafting, "subject" | "identity">,
  dropsConstraints = false,
): Drafting | undefined {
  const { tools, located, plan, problems } = given;
  const { target } = plan;
  const name = nameOfTarget(tools, located);
  if (name === undefined) {
    const message = `${target.name} cannot be imported where its mock is written.`;
    const fix = "List it under the name of its package, not under a path into `node_modules`.";
    problems.push(error(plan.place ?? target.place, message, fix));
    return undefined;
  }
  const parameters = located.isValue ? [] : declaredTypeParameters(tools.project, located.symbol, located.type);
  const variables = parameters.map((each) => tools.project.variableFor(each));
  const declarations = declarationsOf(located.symbol);
  const generic = dropsConstraints ? withoutConstraints(name, typeNameFrom(target.name), variables) : name;
  const subject: Subject = {
    type: located.type,
    symbol: located.isValue ? undefined : located.symbol,
    code: located.isValue ? ["typeof ", query(name)] : applied(generic, variables),
    variables,
    declarations: located.isValue ? [] : declarations.filter(({ kind }) => TYPE_DECLARATIONS.includes(kind)),
    isModule: target.exportName === "typeof *",
  };
  const identity: Identity = {
    name: target.name,
    mockName: plan.mockName,
    kind: target.kind,
    doc: subject.isModule ? [] : firstDocOf([...subject.declarations, ...declarations]),
    header: Choice.among(
      dropsConstraints
        ? unconstrainedHeaders(tools, subject, parameters)
        : headerCandidates(tools, subject, name, parameters),
    ),
  };
  return { ...given, subject, identity };
}

/** The draft for a template that does not restate the target's members. */
export function withoutMembers(identity: Identity, type: Code): MockDraft {
  const none = { members: [], privateNames: [], indexSignatures: [], call: undefined, construct: undefined };
  return { ...identity, ...none, type, keysType: "never", classValue: undefined, isModule: false };
}

function nameOfTarget({ namer, project }: Tools, { exporter, root, path, symbol }: Located): Code | undefined {
  const file = exporter && "file" in exporter.ref ? project.program.getSourceFile(exporter.ref.file) : undefined;
  if (file && !namer.isNearby(file)) {
    const throughPackage = namer.search(symbol, "type");
    if (throughPackage || isInstalled(file.fileName)) return throughPackage;
  }
  const first: Code = exporter ? namer.exportOf(exporter.ref, root.name, root.symbol, "type") : global(root.name);
  return [first, ...path.map((segment) => `.${segment}`)];
}
