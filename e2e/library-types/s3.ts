import { GetObjectCommand, type GetObjectCommandOutput, PutObjectCommand } from "@aws-sdk/client-s3";
import { arg, partial } from "mocker-ts";
import { MockS3Client } from "./mocks/all.mock.js";

const on = new MockS3Client().EXPECT();

on.send(arg.instanceOf(GetObjectCommand, { input: { Key: "a" } })).resolves(partial({ ContentLength: 1 }));
on.send(arg.instanceOf(GetObjectCommand)).resolves(partial<GetObjectCommandOutput>({ ETag: "a" }));
on.send(arg.instanceOf(PutObjectCommand)).runAndReturn(async (command) => ({ $metadata: {}, ETag: command.input.Key }));
// @ts-expect-error not in the input
on.send(arg.instanceOf(GetObjectCommand, { input: { Body: "a" } }));
// @ts-expect-error not in this command's output
on.send(arg.instanceOf(PutObjectCommand)).resolves({ $metadata: {}, ContentLength: 1 });
