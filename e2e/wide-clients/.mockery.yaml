dir: mocks
packages:
  "@slack/web-api":
    interfaces:
      WebClient:
        config: { members: [token], nested: [chat, users.profile] }
  ioredis:
    interfaces:
      Redis:
        config: { members: [get, set] }
  "@aws-sdk/client-s3":
    interfaces:
      S3Client:
        config: { members: [send] }
