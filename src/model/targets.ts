import type { Extension } from "../shared/import-extension.js";
import type { Place } from "../shared/problems.js";
import type { ModelKind } from "./styles.js";
import type { TargetKind } from "./template-model.js";

/** Where types are looked for. All paths are absolute. */
export type Origin =
  | { kind: "file"; path: string }
  | { kind: "module"; specifier: string; from: string }
  | { kind: "global"; from: string };

/** How a generated file's header names an origin: by its path, its specifier, or `globalThis`. */
export function nameOfOrigin(origin: Origin): string {
  if (origin.kind === "global") return "globalThis";
  return origin.kind === "file" ? origin.path : origin.specifier;
}

/** How the config lists a module as a whole. */
export const WHOLE_MODULE = "typeof *";

export interface Search {
  origin: Origin;
  /** The tsconfig that the user named; else the one that includes the origin is found. */
  tsconfig?: string;
  /** Names as the config lists them: `Repo`, `default`, `Stripe.Customers`, `typeof fetch`, `typeof *`. */
  names: string[];
  /** Whether to report every exported type as well. */
  everything: boolean;
  /** Whether to report every export, type or value, for `on-demand`. */
  offers?: boolean;
  /** With `everything`, whether a class that is not abstract may get a mock. */
  classes?: boolean;
  /** What the templates that may get these types need, beside their members. */
  models?: ModelKind[];
  /** The `defaults` files of the packages that ask, which the Program must hold too. */
  defaults?: string[];
  /** Where the config asks for this. */
  place?: Place;
}

/** A `//mockery:` comment: the YAML after that prefix, and where it starts. */
export interface Directive {
  text: string;
  place: Place;
}

/** An exported type, or with `typeof` a value. */
export interface Target {
  /** The same for every export of one type, so a barrel adds no target. */
  id: string;
  origin: Origin;
  /** How the origin exports it, written as in `Search.names`. */
  exportName: string;
  /** The `InterfaceName`: an identifier. */
  name: string;
  /** `enum` and the like are `type`, with an `obstacle`. */
  kind: TargetKind;
  /** The declaration. */
  place: Place;
  /** Those in its comment. Absent where it has none, or is not the project's own. */
  directives?: Directive[];
  /** Why no mock can stand for it, to follow "X cannot be mocked: ". */
  obstacle?: string;
  /** Why `all` passes it over although it could be mocked: "plain data", "component props". */
  passedOver?: string;
  /** As `obstacle`, for each of `Search.models`. */
  obstacles?: Partial<Record<ModelKind, string | undefined>>;
  /** It is plain data, or a union of such objects. Known only where `Search.models` has `data`. */
  isData?: boolean;
}

/** What one search found. */
export interface Findings {
  /** The origin could not be read. A problem says why, so its names need no further one. */
  failed: boolean;
  /** Those of `Search.names` that the origin exports. */
  named: Map<string, Target>;
  /** The exports that have directives, and with `Search.everything` every exported type. */
  exported: Target[];
  /** With `Search.offers`, every export and the module itself. Their obstacles are unknown until they are examined. */
  offered?: Target[];
  /** Every name that could be listed, for suggestions. Filled only where a name was not found. */
  available: string[];
}

/** What planning asks of the compiler. */
export interface TypeSource {
  /** It is called once, before the others, and answers by index. */
  find(searches: Search[]): Findings[];
  /** Fills in whether one of `Findings.offered` can have this model. */
  examine(target: Target, model: ModelKind): void;
  /** Whether a declaration file, such as a package's, declares this global. */
  isAmbient(name: string): boolean;
  /** The `paths` of the file's tsconfig, made absolute, with `baseUrl` as `*`. */
  aliasesIn(file: string): Record<string, string[]>;
  /** The extension that a relative import in the file should have, in the target's project. */
  importExtensionIn(file: string, target: Target): Extension;
}
