import { loadConfig } from "../config/load.js";
import { showConfig } from "../plan/show.js";
import type { Problem } from "../shared/problems.js";
import { configRequest, locateConfigs } from "./configs.js";
import type { RunRequest } from "./request.js";

export interface ShownConfig {
  path: string;
  logLevel: string;
  /** Its merged settings, as YAML. */
  text: string;
}

export async function showConfigs(request: RunRequest): Promise<{ shown: ShownConfig[]; problems: Problem[] }> {
  const { paths, problems } = await locateConfigs(request);
  const shown = paths.flatMap((path) => {
    const { config, problems: ofReading } = loadConfig(configRequest(request, path));
    problems.push(...ofReading);
    if (!config?.path) return [];
    const { text, problems: ofMerging } = showConfig(config);
    problems.push(...ofMerging);
    return [{ path: config.path, logLevel: config.logLevel, text }];
  });
  return { shown, problems };
}
