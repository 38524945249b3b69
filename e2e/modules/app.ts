// Imports the mocked modules in every way.
// biome-ignore-all lint/style/useNodejsImportProtocol: a built-in has two names
import { readFileSync } from "fs";
import os from "node:os";
import slug from "slug";
import * as barrel from "./barrel.js";
import * as mail from "./mail.js";
import greeting, { Bounce, Priority, send } from "./mail.js";
import { isDryRun, LIMIT } from "./settings.js";

export const welcome = async (to: string) => void (isDryRun || (await send(to, greeting(to))));
export const greetings = async () => [mail.default("a"), (await import("./mail.js")).default("b")];
export const limits = () => [LIMIT, barrel.LIMIT];
export const machine = () => [os.hostname(), readFileSync("/etc/motto", "utf8"), slug("A b")];
export const bounce = () => new Bounce("full");
export const isBounce = (error: unknown) => error instanceof Bounce;
export const highest = Priority[Priority.High];
