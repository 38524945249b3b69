import { generate } from "mocker-ts/generator";

const { files, problems } = await generate({ package: "./src", names: ["Repo"], settings: { template: "func" } });

for (const { severity, message } of problems) console.error(`${severity}: ${message}`);
for (const { path, text, mocks } of files) console.log(path, mocks, text.length);
