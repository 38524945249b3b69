import type { Type } from "typescript/sync";
import { memo } from "../../shared/memo.js";
import { Choice } from "../data/choice.js";
import { applied, bind, type Code, freeVariables, type Variable } from "../data/code.js";
import type { DependencyDraft, HeaderDraft, MockDraft } from "../data/drafts.js";
import { typeNameFrom } from "../data/identifiers.js";
import { draftSubject } from "../members/mocks.js";
import { printIn, type Subject } from "../members/subject.js";
import type { Drafting } from "../members/targets.js";
import { defined } from "../print/derived-types.js";
import { Precedence } from "../print/printed.js";
import type { ConfiguredMocks, MockUse } from "./configured-mocks.js";
import { type Dependency, isMockable, nameOfType } from "./dependencies.js";

/** Finds the mock for each dependency of one harness: the config's, or else one to write into the harness's file. */
export class DependencyMocks {
  private readonly own = new Map<Type, MockDraft>();

  constructor(
    private readonly drafting: Drafting,
    private readonly configured: ConfiguredMocks,
    private readonly header: MockDraft["header"],
    private readonly variables: Variable[],
  ) {}

  /** Absent for what cannot be mocked. */
  of(dependency: Dependency): DependencyDraft["mock"] {
    const { project } = this.drafting.tools;
    const type = dependency.type.isUnionType() ? dependency.type.getNonNullableType() : dependency.type;
    if (dependency.isRest) return undefined;
    const derived =
      type === dependency.type && !dependency.isOptional ? dependency.derived : defined(dependency.derived);
    const use = this.configured.of(project, type);
    const imported = use && this.imported(use, derived);
    if (imported || !isMockable(project, type)) return imported;
    return { own: memo(this.own, type, () => this.draftOwn(type, nameOfType(type) ?? dependency.name, derived)) };
  }

  private imported({ mockName, path, generic, typeArguments }: MockUse, derived: Code): DependencyDraft["mock"] {
    const { tools, path: ownPath } = this.drafting;
    const value: Code =
      path === ownPath ? mockName : { kind: "reference", module: { file: path }, name: mockName, isValue: true };
    const printed = typeArguments.map((each) => printIn(tools, this.variables, each)?.code);
    if (printed.every((each) => each !== undefined)) return { value, path, type: applied(value, printed) };
    // A type argument that has no name here is inferred from the dependency.
    const name = generic && tools.namer.name(generic);
    const inferred = typeArguments.map((): Variable => ({ kind: "variable", name: "Argument" }));
    const pattern = inferred.map((each): Code => ["infer ", bind(each)]);
    if (name === undefined) return undefined;
    return {
      value,
      path,
      type: ["(", derived, " extends ", applied(name, pattern), " ? ", applied(value, inferred), " : never)"],
    };
  }

  private draftOwn(type: Type, name: string, derived: Code): MockDraft {
    const { tools, problems } = this.drafting;
    const printed = printIn(tools, this.variables, type, { precedence: Precedence.primary });
    // This text is never verified, so a risky one is used only where it is a declared type with its arguments.
    const isNamed = type.isTypeReference() || type.getAliasSymbol() !== undefined;
    const code = printed && (isNamed || !printed.isRisky) ? printed.code : derived;
    const isGeneric = freeVariables(code).length > 0;
    const subject: Subject = {
      type,
      symbol: undefined,
      code,
      variables: isGeneric ? this.variables : [],
      declarations: [],
      isModule: false,
    };
    const header = isGeneric ? this.header : Choice.only<HeaderDraft>({ typeParameters: [], isRisky: false });
    const identity = { name, mockName: `Mock${typeNameFrom(name)}`, kind: "type" as const, doc: [], header };
    return draftSubject(tools, subject, identity, undefined, [], problems);
  }
}
