import { readdirSync, rmSync, watch } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { contentsOf } from "../src/testing/folder.js";
import { CONFIG, manyPorts, port, portsProject } from "./support/ports.js";
import { run } from "./support/run.js";
import { eventually, processes, RunningMocker } from "./support/running.js";

/** A project whose 300 mocks all have `before`, and will all have `after`. */
async function staleProject() {
  const project = await portsProject(manyPorts(300, "before"));
  await project.mocker();
  return project.write(manyPorts(300, "after"));
}

test("a run that is ended while it writes leaves every file whole", async () => {
  const project = await staleProject();
  const mocks = () => contentsOf(project.path("src/mocks"));
  const old = mocks();
  const fresh = Object.fromEntries(
    Object.entries(old).map(([name, text]) => [name, text?.replaceAll("before", "after")]),
  );
  const endWhileWriting = (signal: NodeJS.Signals) => {
    const running = new RunningMocker(project);
    const watcher = watch(project.path("src/mocks"), (_, name) => {
      if (name?.includes(`-${running.process.pid}-`)) running.process.kill(signal);
    });
    onTestFinished(() => watcher.close());
    return running.ended;
  };

  expect(await endWhileWriting("SIGKILL")).toMatchObject({ signal: "SIGKILL" });
  const afterKill = mocks();
  for (const name of Object.keys(old)) expect([old[name], fresh[name]]).toContain(afterKill[name]);

  // This run clears up after the last, and finishes its own writes before it obeys the signal.
  expect(await endWhileWriting("SIGTERM")).toMatchObject({ signal: "SIGTERM" });
  expect(mocks()).toEqual(fresh);
});

test.each(["SIGINT", "SIGKILL"] as const)("%s while it compiles leaves no process and no file", async (signal) => {
  const project = await portsProject(manyPorts(300));
  const before = contentsOf(project.root);
  const running = new RunningMocker(project);
  const compiler = await running.compiler();
  running.process.kill(signal);

  expect(await running.ended).toMatchObject({ signal });
  await eventually(() => processes().map(({ id }) => id)).not.toContain(compiler);
  expect(running.output).toBe("");
  expect(contentsOf(project.root)).toEqual(before);
});

test("when the compiler's process dies, mocker says so and exits", async () => {
  const project = await portsProject(manyPorts(300));
  const running = new RunningMocker(project);
  process.kill(await running.compiler(), "SIGKILL");

  expect(await running.ended).toMatchObject({ status: 2 });
  expect(running.output).toMatch(/^error: .*compiler.*died/);
  expect(project.has("src/mocks")).toBe(false);
});

test("a write that runs out of space changes no file", async () => {
  const project = await portsProject();
  await project.mocker();
  const methods = Array.from({ length: 500 }, (_, n) => `method${n}`);
  project.write({ "src/clock.ts": port("Clock", "tick"), "src/wide/wide.ts": port("Wide", ...methods) });
  const before = contentsOf(project.root);

  const limited = ["-c", 'ulimit -f 16 && exec "$0"', join(project.modules, ".bin/mocker")];
  const { status, stderr } = await run("sh", limited, project.root);
  expect(status).toBe(2);
  expect(stderr).toContain("Cannot write src/wide/mocks/wide.mock.ts: file too large (EFBIG).\n  Free some space");
  expect(contentsOf(project.root)).toEqual(before);
});

test("a file in the place of a folder is an error", async () => {
  const project = await portsProject({ "src/mocks": "a file" });
  const { status, stderr } = await project.mocker();
  expect(status).toBe(2);
  expect(stderr).toContain("a file stands where its folder would be");
  expect(project.read("src/mocks")).toBe("a file");
});

test("runs that race all succeed, and leave what one would", async () => {
  const project = await portsProject({ ...manyPorts(100), ".mockery.yaml": `prune: true\n${CONFIG}` });
  const race = async () => {
    const outcomes = await Promise.all([project.mocker(), project.mocker(), project.mocker()]);
    expect(outcomes).toMatchObject(Array(3).fill({ status: 0, stderr: "" }));
  };
  await race();
  expect(Object.keys(contentsOf(project.path("src/mocks")))).toHaveLength(102);

  project.write({ ...manyPorts(50, "other"), "src/repo.ts": port("Store", "find"), "src/clock.ts": "export {};" });
  await race();
  expect(Object.keys(contentsOf(project.path("src/mocks")))).toHaveLength(101);
  expect((await project.mocker("check")).status).toBe(0);
});

test("a run that hangs while it writes holds up no other, and both succeed", async () => {
  const project = await portsProject({ ...manyPorts(300), "src/mocks/.keep": "" });
  const mocks = project.path("src/mocks");
  const slow = new RunningMocker(project);
  await new Promise<void>((resolve) => {
    const watcher = watch(mocks, () => {
      slow.process.kill("SIGSTOP");
      watcher.close();
      resolve();
    });
  });
  expect(await project.mocker()).toMatchObject({ status: 0, stderr: "" });
  // As a run in another container would, to which the slow one looks dead.
  for (const name of readdirSync(mocks)) if (name.endsWith(".tmp")) rmSync(join(mocks, name));
  const whole = contentsOf(mocks);

  slow.process.kill("SIGCONT");
  expect(await slow.ended, slow.output).toMatchObject({ status: 0 });
  expect(Object.keys(whole)).toHaveLength(303);
  expect(contentsOf(mocks)).toEqual(whole);
});
