import { rmSync } from "node:fs";
import { buildCommand } from "./build-command.mjs";
import { buildGenerator } from "./build-generator.mjs";
import { buildRuntime } from "./build-runtime.mjs";
import { buildTemplates } from "./build-templates.mjs";

rmSync("dist", { recursive: true, force: true });
await Promise.all([buildRuntime(), buildCommand(), buildGenerator(), buildTemplates()]);
