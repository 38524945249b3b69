import { fsModule } from "./mocks/fs-module.mock.js";
import { mailModule } from "./mocks/mail-module.mock.js";
import { osModule } from "./mocks/os-module.mock.js";
import { settingsModule } from "./mocks/settings-module.mock.js";
import { slugModule } from "./mocks/slug-module.mock.js";
import { delegate, stub } from "mocker-ts";
import { bounce, greetings, highest, isBounce, limits, machine, welcome } from "./app.js";
import { expect, importActual, test, tools } from "./runner.js";

test("passes: named and default imports, and a constant", async () => {
  settingsModule.isDryRun = false;
  mailModule.EXPECT().default("ann").returns("Hi");
  mailModule.EXPECT().send("ann", "Hi").once();
  await welcome("ann");
});
test("fails /Missing call: mailModule.send/: an expectation is verified with its test", async () => {
  settingsModule.isDryRun = true;
  mailModule.EXPECT().send("ann", "Hi");
  await welcome("ann");
});
test("fails /settingsModule.isDryRun = /: a constant that only another test set", () => welcome("ann").catch(() => {}));
test("passes: namespace and dynamic imports", async () => {
  stub(mailModule.default).runAndReturn((name) => `Hi ${name}`);
  expect(await greetings()).toEqual(["Hi a", "Hi b"]);
});
test("passes: a constant takes another value than its literal, also through export *", () => {
  settingsModule.LIMIT = 2;
  expect(limits()).toEqual([2, 2]);
});
test("passes: an enum has its values", () => expect(highest).toBe("High"));
test("passes: built-ins under either name, and a package that is a function", () => {
  stub(osModule.hostname).returns("box");
  fsModule.EXPECT().readFileSync("/etc/motto", "utf8").returns("Onward");
  slugModule.EXPECT()("A b").returns("mocked");
  expect(machine()).toEqual(["box", "Onward", "mocked"]);
});
test("passes: delegate keeps the rest real, classes too", async () => {
  delegate(mailModule, await importActual<typeof import("./mail.js")>("./mail.js"));
  settingsModule.isDryRun = false;
  mailModule.EXPECT().send("ann", "Hello, ann");
  await welcome("ann");
  expect([bounce().message, isBounce(bounce()), isBounce(new Error())]).toEqual(["full", true, false]);
});
test("passes: after resetModules there is still one mock", async () => {
  tools.resetModules();
  expect((await import("./mocks/mail-module.mock.js")).mailModule).toBe(mailModule);
  stub(mailModule.default).returns("again");
  expect(await (await import("./app.js")).greetings()).toEqual(["again", "again"]);
});
