import { expect, test, vi } from "vitest";
import { QuietUserRepository, SpyApi, SpyUserRepository } from "./mocks/spies.js";

const ada = { email: "ada@example.com" };

test("each method is the runner's own spy", async () => {
  const users = new SpyUserRepository();
  users.findByEmail.mockResolvedValue(ada);

  expect(await users.findByEmail("ada@example.com")).toBe(ada);
  expect(users.findByEmail).toHaveBeenCalledWith("ada@example.com");

  expect(vi.isMockFunction(users.save)).toBe(true);
  expect(users.save.getMockName()).toBe("UserRepository.save");
  // @ts-expect-error
  users.count.mockReturnValue("one");
});

test("overloads keep their types", () => {
  const users = new SpyUserRepository({ count: () => 2 });
  users.load.mockReturnValueOnce(ada).mockImplementation(() => [ada]);
  expect([users.load(1).email, users.load([1], 5).length, users.count()]).toEqual([ada.email, 1, 2]);
});

test("with no implementation it throws, or gives the zero value", () => {
  expect(() => new SpyUserRepository().count()).toThrow("UserRepository.count");
  expect(new QuietUserRepository().count()).toBe(0);
});

test("a function that has properties is a spy, as are its methods, and may still be assigned", () => {
  const api = new SpyApi();
  api.query.mockReturnValue(1);
  api.query.dry.mockReturnValue("plan");
  api.spare = Object.assign(() => 2, { url: "", dry: () => "" });
  expect([api.query("a"), api.query.dry("a"), api.spare?.("a")]).toEqual([1, "plan", 2]);
  expect(() => api.query.url).toThrow("Api.query.url was read, but never set");
});
