import { calls, lenient, stub } from "mocker-ts";
import { ann, swallow } from "./kit.js";
import { SpyUserRepository } from "./mocks/spies.js";
import { expect, test, tools } from "./runner.js";

test("passes: an expectation answers before the runner's set-up, and uses none of it up", () => {
  const users = new SpyUserRepository();
  users.count.mockReturnValue(1).mockReturnValueOnce(2);
  users.EXPECT().count().returns(3).once();
  users.EXPECT().count().twice();

  expect([users.count(), users.count(), users.count()]).toEqual([3, 2, 1]);
  expect(users.count.mock.results.map(({ value }) => value)).toEqual([3, 2, 1]);
});

test("fails /Unexpected call: UserRepository.load/: mockReturnValue does not excuse a call that fits no expectation", () => {
  const users = new SpyUserRepository();
  users.load.mockReturnValue(ann);
  users.EXPECT().load("1").maybe();
  swallow(() => users.load("2"));
});

test("passes: a stub comes before the runner's set-up, and that before initial and lenient", async () => {
  const users = lenient(new SpyUserRepository({ count: () => 1 }));
  users.count.mockReturnValueOnce(2);
  users.list.mockResolvedValueOnce([ann]);
  expect([users.count(), users.count(), await users.list(), await users.list()]).toEqual([2, 1, [ann], []]);

  users.count.mockReturnValue(2);
  stub(users.count).returns(3);
  expect(users.count()).toBe(3);
});

test("fails /Missing call: UserRepository.save/: the runner's reset leaves a spy's expectations and calls()", () => {
  const users = new SpyUserRepository();
  users.EXPECT().count().returns(1).twice();
  users.EXPECT().save(ann);
  users.count();
  tools.resetAllMocks();
  expect(users.count()).toBe(1);
  expect(users.count).toHaveBeenCalledTimes(1);
  expect(calls(users.count)).toHaveLength(2);
});

test("passes: a spy records a call before its answer runs, and is itself again inside it", () => {
  const users = new SpyUserRepository();
  const seen: number[] = [];
  users.load.mockReturnValueOnce(ann);
  users.EXPECT().load("child");
  users
    .EXPECT()
    .load("parent")
    .runAndReturn(() => {
      seen.push(users.load.mock.calls.length);
      return users.load("child");
    });
  stub(users.save).run(({ id }) => id === "1" && users.save({ ...ann, id: "2" }));

  expect(users.load("parent")).toBe(ann);
  users.save(ann);
  expect([seen, users.load.mock.calls]).toEqual([[1], [["parent"], ["child"]]]);
  expect(users.save.mock.calls.map(([{ id }]) => id)).toEqual(["1", "2"]);
});

test("fails /An assertion failed/: an assertion in mockImplementation, caught by the code", async () => {
  const users = new SpyUserRepository();
  users.save.mockImplementation(async ({ id }) => expect(id).toBe("2"));
  await users.save(ann).catch(() => {});
});
