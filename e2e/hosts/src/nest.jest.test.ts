import { afterAll, expect, test } from "@jest/globals";
import { Inject, Injectable, Optional } from "@nestjs/common";
import { DiscoveryModule, DiscoveryService } from "@nestjs/core";
import { CqrsModule } from "@nestjs/cqrs";
import { EventEmitterModule } from "@nestjs/event-emitter";
import { ScheduleModule } from "@nestjs/schedule";
import { Test, type TestingModule } from "@nestjs/testing";
import { mockFactory, unused, verify } from "mocker-ts";
import { ALL, EXPECTING } from "./feeds";
import { MockFeed } from "./mocks/all.mock";
import { Feed } from "./services";

@Injectable()
class Reader {
  constructor(
    @Inject(Feed) readonly feed: Feed,
    @Optional() @Inject("AUDIT") readonly audit?: { log(): void },
  ) {}
}

@Injectable()
class Indexer {
  constructor(@Inject(Feed) readonly feed: Feed) {}
}

const started: TestingModule[] = [];

// By then each mock's test has ended.
afterAll(() => Promise.all(started.map((app) => app.close())));

async function start(providers, mocker?, imports = []): Promise<TestingModule> {
  const app = await Test.createTestingModule({ providers, imports }).useMocker(mocker).compile();
  started.push(app);
  return app.init();
}

test.each(ALL)("%s is built by useClass, started and closed with no set-up", async (_, useClass) => {
  const app = await start([Reader, { provide: Feed, useClass }]);

  expect(typeof app.get(Reader).feed.read).toBe("function");
});

test.each(EXPECTING)("%s verifies an expected hook", async (_, Mock) => {
  const feed = new Mock() as MockFeed;
  feed.EXPECT().onModuleInit().once();
  feed.EXPECT().onApplicationShutdown("SIGTERM").returns(undefined);
  await start([{ provide: Feed, useValue: feed }]);

  expect(() => verify(feed)).toThrow(/^Missing call: Feed.onApplicationShutdown/);
});

test.each(ALL)("useMocker gives every consumer the same %s", async (_, Mock) => {
  const app = await start([Reader, Indexer], mockFactory(Mock));

  expect(typeof app.get(Feed).read).toBe("function");
  expect([app.get(Reader).feed === app.get(Feed), app.get(Indexer).feed === app.get(Feed)]).toEqual([true, true]);
});

test.each(ALL)("modules that scan every provider use neither a placeholder nor %s", async (_, Mock) => {
  const scanners = [ScheduleModule.forRoot(), EventEmitterModule.forRoot(), CqrsModule.forRoot(), DiscoveryModule];
  const app = await start([Reader, { provide: "SPARE", useValue: unused() }], mockFactory(Mock), scanners);

  // As a scanner of the user's own would.
  const instances = app
    .get(DiscoveryService)
    .getProviders()
    .flatMap(({ instance }) => instance ?? []);
  expect(instances.filter((each) => Object.getPrototypeOf(each) && each.constructor)).toContain(app.get(Reader).audit);
});

test("an optional dependency can stay absent", async () => {
  const app = await start([Reader], mockFactory(MockFeed, ["AUDIT", undefined]));

  expect(app.get(Reader).audit).toBeUndefined();
});

test("useMocker does not hide a real provider that cannot be built", async () => {
  const broken = { provide: Feed, useFactory: () => Promise.reject(new Error("no connection")) };

  await expect(start([Reader, broken], mockFactory(MockFeed))).rejects.toThrow("no connection");
});
