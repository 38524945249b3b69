import { expect, test } from "vitest";
import { expectSuccess, openCase } from "./support/case.js";
import { strictest } from "./support/strictest.js";

test.for([
  ["5.4", "oldest"],
  ["5.9", "jest"],
  ["7", "jest"],
] as const)(
  "on TypeScript %s, builders and harnesses pass the strictest flags, and each misuse is an error",
  async ([version, toolchain]) => {
    const options = { module: "nodenext", target: "es2022", types: [], skipLibCheck: true };
    const project = (await openCase("builders", toolchain)).write({
      "package.json": { type: "module" },
      "tsconfig.json": {
        compilerOptions: { ...strictest(version === "5.4"), ...options, emitDeclarationOnly: true, outDir: "out" },
      },
    });
    expectSuccess(await project.mocker("generate"));
    const outcome = await (version === "7" ? project.nativeTsc() : project.exec("tsc"));
    expect(outcome).toMatchObject({ output: "", status: 0 });
  },
);
