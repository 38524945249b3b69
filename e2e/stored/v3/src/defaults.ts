import { Money } from "./ports.js";

export const money = (): Money => new Money(100);
