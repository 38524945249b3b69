import { arg, stub } from "mocker-ts";
import { beforeEach, expect, test } from "vitest";
import { MockMailer } from "./mocks/mailer.mock.js";
import { MockUserRepository } from "./mocks/user-repository.mock.js";
import { SignUp } from "./sign-up.js";

const email = "ada@example.com";
const users = new MockUserRepository();
const mailer = new MockMailer();
const signUp = new SignUp(users, mailer);

beforeEach(() => {
  stub(users.findByEmail).resolves(undefined);
});

test("saves a new user and welcomes them", async () => {
  users.EXPECT().save({ id: arg.any(), email }).once();
  mailer.EXPECT().send({ to: email, subject: "Welcome" }).once();

  await expect(signUp.run(email)).resolves.toMatchObject({ email });
});

test("refuses an address that is taken", async () => {
  users.EXPECT().findByEmail(email).resolves({ id: "1", email });

  await expect(signUp.run(email)).rejects.toThrow("is taken");
});

test("sends no mail if the user was not saved", async () => {
  users.EXPECT().save(arg.any()).rejects(new Error("disk full"));

  await expect(signUp.run(email)).rejects.toThrow("disk full");
});

test("sends the mail again after a failure", async () => {
  users.EXPECT().save(arg.any()).once();
  mailer.EXPECT().send(arg.any()).rejects(new Error("busy")).twice();
  mailer.EXPECT().send(arg.any()).once();

  await signUp.run(email);
});

test("gives up after three attempts", async () => {
  users.EXPECT().save(arg.any()).once();
  mailer.EXPECT().send(arg.any()).rejects(new Error("busy")).times(3);

  await expect(signUp.run(email)).rejects.toThrow("busy");
});
