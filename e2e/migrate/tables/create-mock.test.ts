import { createMock, type DeepMocked } from "@golevelup/ts-jest";
import { chain, lenient, partial } from "mocker-ts";
import { MockClient } from "./mocks/client.mock.js";
import { MockRepo } from "./mocks/repo.mock.js";
import type { Client, Repo, User } from "./ports.js";
import { holds, succeeds, table } from "./rows.js";

const row = table("createMock", () => createMock<Repo>());
const useAll = (m: Repo) => succeeds(() => [m.save(1), m.count(), m.newest()]);
const read = (m: Repo) => [m.region, m.count()];

row("`createMock<Repo>()`", true, useAll, () => useAll(lenient(new MockRepo(), { placeholders: true })));
row(
  '`createMock<Repo>({ region: "eu", count: () => 2 })`',
  ["eu", 2],
  () => read(createMock<Repo>({ region: "eu", count: () => 2 })),
  () => read(new MockRepo({ region: "eu", count: () => 2 })),
);
row(
  "`createMock<Repo>({}, { strict: true })`",
  false,
  () => succeeds(() => createMock<Repo>({}, { strict: true }).save(1)),
  () => holds((m) => m.save(1)),
);
row(
  '`createMock<User>({ name: "Ann" })`, for data',
  "Ann",
  () => createMock<User>({ name: "Ann" }).name,
  () => partial<User>({ name: "Ann" }).name,
);
row(
  "`DeepMocked<Repo>`",
  "function",
  (m: DeepMocked<Repo>) => typeof (m satisfies Repo).find,
  (m: MockRepo) => typeof (m satisfies Repo).find,
);
row(
  "`client.session().user.mockReturnValue(v)`",
  "Ann",
  () => {
    const client = createMock<Client>();
    client.session().user.mockReturnValue("Ann");
    return client.session().user();
  },
  () => {
    const client = new MockClient();
    chain(client, (c) => c.session().user()).returns("Ann");
    return client.session().user();
  },
);
