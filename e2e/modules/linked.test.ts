// For runners that link ES modules before any of them runs.
import { partial, stub } from "mocker-ts";
import { mailModule } from "./mocks/mail-module.mock.js";
import { osModule } from "./mocks/os-module.mock.js";
import { queueModule } from "./mocks/queue-module.mock.js";
import { afterEach, restoreMocks, test } from "./runner.js";

const { enqueue } = await import("./jobs.js");
const { default: assert } = await import("node:assert/strict");

afterEach(() => void restoreMocks());

for (const count of [7, 8]) {
  test(`it is set up afresh: ${count}`, async () => {
    stub(queueModule.Queue).returns(partial({ push: () => count }));
    stub(mailModule.default).returns("Hi");
    stub(osModule.hostname).returns("box");
    const [mail, os] = [await import("./mail.js"), await import("node:os")];
    assert.deepEqual([enqueue("a"), mail.default("a"), os.hostname(), os.default.hostname()], [count, "Hi", "box", "box"]);
  });
}
