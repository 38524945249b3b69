import { type Member, Money, type Page } from "../src/domain.js";
import { makeMember } from "../src/mocks/member.data.js";

export const money = (): Money => new Money(0);
export const page = <T>(): Page<T> => ({ items: [], number: 1 });
export const member = (): Member => makeMember({ first: "Ann", last: "Lee" });
