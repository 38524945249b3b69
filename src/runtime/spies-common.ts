// What both `spies` entries export, whatever their runner.

export type { Captor, LooseInitial, LooseOptions, Unstubbed } from "./core/loose-types.js";
export { captor } from "./functions/captor.js";
export { clearSpies, resetSpies } from "./functions/each-spy.js";
