import { GetObjectCommand, type S3Client } from "@aws-sdk/client-s3";

export async function readReport(s3: S3Client, month: string): Promise<string | undefined> {
  const { Body } = await s3.send(new GetObjectCommand({ Bucket: "reports", Key: `${month}.csv` }));
  return Body?.transformToString();
}
