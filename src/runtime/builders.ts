// What the files of the `data` and `harness` templates import. It is an entry of its own, so that no other test loads it.

export type { Builder, Noting, Preset } from "./builders/builder-types.js";
export type { Built } from "./builders/built.js";
export { checkBuilder, checkedAs, defineBuilder, defineShapes, sharedBuilder } from "./builders/data.js";
export type { DependencySpec, HarnessSpec, Shape, ShapeTable } from "./builders/format.js";
export { defineHarness } from "./builders/harness.js";
export type { Exactly, InjectingOptions, WithGiven } from "./builders/harness-types.js";
export type { NameOf, Visible } from "./builders/made.js";
export type { Overrides } from "./builders/overrides.js";
