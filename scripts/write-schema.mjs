import { writeFileSync } from "node:fs";
import { build } from "esbuild";

// Node 20 cannot run TypeScript, so the module is bundled in memory first.
const entryPoints = ["src/config/schema/config-schema.ts"];
const { outputFiles } = await build({ entryPoints, bundle: true, format: "esm", platform: "node", write: false });
const { jsonSchemaText } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
writeFileSync("schema/mockery.schema.json", jsonSchemaText());
