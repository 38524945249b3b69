// Reaches the mocked modules through `require`: by itself, and through a file that Node loads.
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const [os, { host }] = [require("node:os"), require("./host.cjs")];

export const required = (): string[] => [os.hostname(), host(), require("slug")("A b")];
