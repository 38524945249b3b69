import { TestBed } from "@angular/core/testing";
import { Router } from "@angular/router";
import { beforeEach, expect, test } from "vitest";
import { Login } from "./login";
import { MockRouter } from "./mocks/router.mock";
import { MockUsers } from "./mocks/users.mock";
import { Users } from "./users";

let users: MockUsers;
let router: MockRouter;

beforeEach(() => {
  TestBed.configureTestingModule({
    providers: [
      { provide: Users, useClass: MockUsers },
      { provide: Router, useClass: MockRouter },
    ],
  });
  users = TestBed.inject(Users) as MockUsers;
  router = TestBed.inject(Router) as MockRouter;
});

test("goes home after a login", async () => {
  users.EXPECT().authenticate("ada@example.com", "secret").resolves(true);
  router.EXPECT().navigate(["/home"]).resolves(true).once();

  expect(await TestBed.inject(Login).submit("ada@example.com", "secret")).toBe(true);
});

test("stays where it is after a wrong password", async () => {
  users.EXPECT().authenticate("ada@example.com", "guess").resolves(false);

  expect(await TestBed.inject(Login).submit("ada@example.com", "guess")).toBe(false);
});
