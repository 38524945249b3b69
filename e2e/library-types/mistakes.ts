// Each line that ends in a comment is an error, whose message has that text. Nothing here runs.

import { chain, partial, stub } from "mocker-ts";
import { MockDatabase, MockUsers } from "./mocks/all.mock.js";
import type { User } from "./ports.js";

declare const ann: User;
const users = new MockUsers();
const on = users.EXPECT();
const from = (q: MockDatabase) => q.from("users").where("1");
const rows = chain(new MockDatabase(), (q) => from(q).rows());
const count = chain(new MockDatabase(), (q) => from(q).count);

// A promise, from a method that returns none
on.count().resolves(1); // This method returns no promise: use returns, not resolves
on.rename("1", null).resolves(); // This method returns no promise: use returns, not resolves
on.tag([]).resolves(partial({ region: "eu" })); // This method returns no promise: use returns, not resolves
stub(users.count).resolves(1); // This method returns no promise: use returns, not resolves
stub(users.parse).resolves("a"); // This method returns no promise: use returns, not resolves
count.resolves(1); // This method returns no promise: use returns, not resolves
on.count().rejects(new Error()); // This method returns no promise: use throws, not rejects
stub(users.count).rejects(new Error()); // This method returns no promise: use throws, not rejects
count.rejects(new Error()); // This method returns no promise: use throws, not rejects

// A bare value, from a method that returns a promise
on.find("1").returns(ann); // This is a promise: for a bare value, use resolves, not returns
on.find("1").returns(undefined); // This is a promise: for a bare value, use resolves, not returns
on.find("1").returns({ ...ann, id: "1" }); // This is a promise: for a bare value, use resolves, not returns
on.find("1").returns(partial({ id: "1" })); // UseResolves<
stub(users.find).returns(ann); // This is a promise: for a bare value, use resolves, not returns
rows.returns([ann]); // This is a promise: for a bare value, use resolves, not returns

// A wrong field
partial<User>({ nmae: "Ann" }); // 'nmae' does not exist
on.save(partial({ id: "1", nmae: "Ann" })); // 'nmae' does not exist
on.find("1").resolves(partial({ nmae: "Ann" })); // 'nmae' does not exist
on.find("1").resolves(partial({ address: { ctiy: "Oslo" } })); // 'ctiy' does not exist
on.find("1").resolves(partial({ id: 1 })); // Type 'number' is not assignable to type 'string'
stub(users.find).resolves(partial({ nmae: "Ann" })); // 'nmae' does not exist
rows.resolves([partial({ nmae: "Ann" })]); // 'nmae' does not exist
