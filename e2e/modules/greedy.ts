// Needs primitives while it is imported.
import { LIMIT, load } from "./settings.js";

export const mode = load().retry.isOn ? "retry" : "once";
export const double = LIMIT * 2;
