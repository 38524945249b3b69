// Jest runs this before it has set up its hooks.
import { mock } from "jest-mock-extended";
import type { Bus } from "./ports.js";

const bus = mock<Bus>();
bus.send.mockReturnValue("early");
Object.assign(globalThis, { bus });
