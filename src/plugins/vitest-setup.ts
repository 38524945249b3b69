// The `globalSetup` that the Vite plugin adds. Vitest calls `configureVitest` only from 3.1 on, and never for a root config that
// only lists projects.

import type { TestProject } from "vitest/node";
import type { PluginApi } from "./vitest-run.js";

export default async function setup(project: TestProject): Promise<void> {
  const api: PluginApi | undefined = project.vite.config.plugins.find(({ name }) => name === "mocker")?.api;
  await api?.beforeFirstRun(project);
}
