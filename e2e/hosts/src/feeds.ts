import { FuncFeed, LooseFeed, MockFeed, NarrowFeed, RealFeed, SpyFeed } from "./mocks/all.mock";

export const EXPECTING = Object.entries({ MockFeed, RealFeed, SpyFeed, LooseFeed });
export const ALL = [...EXPECTING, ...Object.entries({ NarrowFeed, FuncFeed })];
