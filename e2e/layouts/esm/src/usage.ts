import { MockRepo } from "./mocks/repo.mock.js";
import type { Repo } from "./repo.js";

const repo = new MockRepo();
repo.EXPECT().find("1").resolves({ id: "1" });
// @ts-expect-error: the mock knows what a user is
repo.EXPECT().find("1").resolves({ id: 1 });
export const fits: Repo = repo;
