import { rmSync } from "node:fs";
import { buildCommand } from "./build-command.mjs";
import { buildGenerator } from "./build-generator.mjs";
import { buildPlugins } from "./build-plugins.mjs";
import { buildRuntime } from "./build-runtime.mjs";
import { buildTemplates } from "./build-templates.mjs";
import { writeLicences } from "./write-licences.mjs";

rmSync("dist", { recursive: true, force: true });
const [bundles] = await Promise.all([
  Promise.all([buildCommand(), buildGenerator(), buildPlugins()]),
  buildRuntime(),
  buildTemplates(),
]);
writeLicences(bundles.flat());
