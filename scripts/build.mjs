import { rmSync } from "node:fs";
import { buildCommand } from "./build-command.mjs";
import { buildGenerator } from "./build-generator.mjs";
import { buildRuntime } from "./build-runtime.mjs";

rmSync("dist", { recursive: true, force: true });
await Promise.all([buildRuntime(), buildCommand(), buildGenerator()]);
