import type { Place } from "../../../shared/problems.js";

/** A type as a config lists it. */
export interface NamedType {
  /** An absolute path, a module, or `globalThis`. */
  package: string;
  name: string;
  /** Its declaration. */
  place: Place;
}

export interface MemberFacts {
  isMethod: boolean;
  /** It, or a property on the way to it. */
  isOptional: boolean;
  isAsync: boolean;
  /** It gives `void`, or a promise of that. */
  isVoid: boolean;
  returnsItself: boolean;
}

export interface MockedType {
  named: NamedType | undefined;
  hasMethods: boolean;
  /** By path, those that the tests use. One that the type lacks is undefined. */
  members: Map<string, MemberFacts | undefined>;
  /** Its `expect` mock as the test file would import it, if the config can make one. */
  generated?: { name: string; specifier: string } | undefined;
}
