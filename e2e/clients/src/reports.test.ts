import { GetObjectCommand, HeadObjectCommand } from "@aws-sdk/client-s3";
import { partial, reset } from "mocker-ts";
import { expect, test } from "vitest";
import { MockS3Client } from "./mocks/s3-client.mock.js";
import { readReport } from "./reports.js";

test("reads a month's report", async () => {
  const s3 = new MockS3Client();
  const command = new GetObjectCommand({ Bucket: "reports", Key: "2026-05.csv" });
  s3.EXPECT()
    .send(command)
    .resolves(partial({ Body: { transformToString: async () => "a,b" } }));

  expect(await readReport(s3, "2026-05")).toBe("a,b");
});

test("another input, or another command, is unexpected", () => {
  const s3 = new MockS3Client();
  s3.EXPECT().send(new GetObjectCommand({ Bucket: "reports", Key: "a" }));

  expect(() => s3.send(new GetObjectCommand({ Bucket: "reports", Key: "b" }))).toThrow(
    /send\(GetObjectCommand\(\{ Bucket: "reports", Key: "b" \}\)\).*differs at \.input\.Key/s,
  );
  expect(() => s3.send(new HeadObjectCommand({ Bucket: "reports", Key: "a" }))).toThrow("Unexpected call");
  reset(s3);
});
