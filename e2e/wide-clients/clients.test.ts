import { GetObjectCommand, PutObjectCommand, type S3Client } from "@aws-sdk/client-s3";
import type { WebClient } from "@slack/web-api";
import type { Redis } from "ioredis";
import { arg, verify } from "mocker-ts";
import { expect, test } from "vitest";
import { MockRedis } from "./mocks/redis.mock.js";
import { MockS3Client } from "./mocks/s3-client.mock.js";
import { MockWebClient } from "./mocks/web-client.mock.js";

async function greet(slack: WebClient, user: string) {
  const { profile } = await slack.users.profile.get({ user });
  await slack.chat.postMessage({ channel: user, text: `Hello, ${profile?.first_name}` });
}

async function cached(redis: Redis, key: string, compute: () => string) {
  const value = (await redis.get(key)) ?? compute();
  await redis.set(key, value, "EX", 60);
  return value;
}

async function sizeOf(s3: S3Client, key: string) {
  return (await s3.send(new GetObjectCommand({ Bucket: "files", Key: key }))).ContentLength;
}

test("Slack's nested namespaces", async () => {
  const slack = new MockWebClient();
  slack.users.profile
    .EXPECT()
    .get({ user: "U1" })
    .resolves({ ok: true, profile: { first_name: "Ada" } });
  slack.chat.EXPECT().postMessage({ channel: "U1", text: "Hello, Ada" }).resolves({ ok: true });

  await greet(slack, "U1");
});

test("two of Redis's commands", async () => {
  const redis = new MockRedis();
  redis.EXPECT().get("answer").resolves(null);
  redis.EXPECT().set("answer", "42", "EX", 60).resolves("OK");

  expect(await cached(redis, "answer", () => "42")).toBe("42");

  expect(() => redis.del("answer")).toThrow("members");
  expect(() => verify(redis)).toThrow("Redis.del");
});

test("S3's generic send", async () => {
  const s3 = new MockS3Client();
  const get = s3.EXPECT().send(arg.instanceOf(GetObjectCommand, { input: { Key: "a" } }));
  get.resolves({ ContentLength: 3, $metadata: {} });

  expect(await sizeOf(s3, "a")).toBe(3);

  expect(() => s3.send(new PutObjectCommand({ Bucket: "files", Key: "a" }))).toThrow("Unexpected call");
  expect(() => verify(s3)).toThrow("S3Client.send");
  // @ts-expect-error: the answer is typed by the command
  () => get.resolves({ ContentLength: "3", $metadata: {} });
});
