import type { TypeNode } from "typescript/ast";
import type { Type } from "typescript/sync";
import { memoized, once } from "../../shared/memo.js";
import type { Tools } from "../members/subject.js";
import type { Project } from "../program/project.js";
import { objectKindOf } from "./objects.js";

export interface ShapeTools extends Tools {
  typeCache: TypeCache;
}

/** The compiler's answers for the builders of one Program, whose graphs meet the same types over and over. */
export class TypeCache {
  readonly boolean = once(() => this.project.checker.getBooleanType());
  readonly typeOfNode = memoized((node: TypeNode) => this.project.checker.getTypeFromTypeNode(node));
  readonly reduced = memoized((type: Type) => type.getReducedType());
  /** For a type inside the one that a builder is for. */
  readonly objectKind = memoized((type: Type) => objectKindOf(this.project, type, false));
  readonly indexes = memoized((type: Type) => type.getIndexInfos());

  constructor(private readonly project: Project) {}
}
