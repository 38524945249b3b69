import { rmSync } from "node:fs";
import { buildCommand } from "./build-command.mjs";
import { buildGenerator } from "./build-generator.mjs";
import { buildRuntime } from "./build-runtime.mjs";
import { buildTemplates } from "./build-templates.mjs";
import { writeLicences } from "./write-licences.mjs";

rmSync("dist", { recursive: true, force: true });
const [command, generator] = await Promise.all([buildCommand(), buildGenerator(), buildRuntime(), buildTemplates()]);
writeLicences([...command, ...generator]);
