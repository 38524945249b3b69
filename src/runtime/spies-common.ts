// What both `spies` entries export, whatever their runner.

// A compiler that writes declarations has to name `MockOfKind`, `Spied`, `SpiedMember` and `WithExpect`, for a helper that exports a mock.
export type {
  Captor,
  LooseInitial,
  LooseOptions,
  MockOfKind,
  Spied,
  SpiedMember,
  Unstubbed,
  WithExpect,
} from "./core/loose-types.js";
export { captor } from "./functions/captor.js";
export { clearSpies, resetSpies } from "./functions/each-spy.js";
