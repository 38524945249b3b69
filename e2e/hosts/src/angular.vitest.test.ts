import { Component, inject } from "@angular/core";
import { TestBed } from "@angular/core/testing";
import { verify } from "mocker-ts";
import { describe, expect, test } from "vitest";
import { ALL, EXPECTING } from "./feeds";
import type { MockFeed } from "./mocks/all.mock";
import { Feed } from "./services";

/** Each has Angular build the mock. The end of the test destroys it. */
const PROVIDERS = {
  "the test's module"(useClass): Feed {
    return TestBed.configureTestingModule({ providers: [{ provide: Feed, useClass }] }).inject(Feed);
  },
  "a component"(useClass): Feed {
    class Page {
      readonly feed = inject(Feed);
    }
    Component({ template: "", providers: [{ provide: Feed, useClass }] })(Page);
    return TestBed.createComponent(Page).componentInstance.feed;
  },
};

describe.each(Object.entries(PROVIDERS))("provided by %s", (_, provide) => {
  test.each(ALL)("%s is built and destroyed with no set-up", (_, Mock) => {
    expect(provide(Mock).read).toBeTypeOf("function");
  });

  test.each(EXPECTING)("%s verifies an expected ngOnDestroy", (_, Mock) => {
    const feed = provide(Mock) as MockFeed;
    feed.EXPECT().ngOnDestroy().once();

    expect(() => verify(feed)).toThrow("Missing call: Feed.ngOnDestroy");
    TestBed.resetTestingModule();
    expect(feed.ngOnDestroy).toHaveBeenCalledOnce();
    verify(feed);
  });
});
