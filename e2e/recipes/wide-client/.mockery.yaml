packages:
  ioredis:
    interfaces:
      Redis:
        config: { members: [incr, expire] }
        configs:
          - template: interface # src/redis-api.ts
          - template: expect # src/mocks/ioredis/redis.mock.ts
