dir: src/mocks
packages:
  express: { interfaces: [Response] }
  kysely: { interfaces: [Kysely] }
  drizzle-orm/node-postgres: { interfaces: [NodePgDatabase] }
  ./src/prisma/client.ts: { interfaces: [PrismaClient] }
  "@aws-sdk/client-s3": { interfaces: [S3Client] }
  knex:
    interfaces:
      Knex: { config: { members: [] } }
  mongodb: { interfaces: [Db] }
  ./src/ports.ts:
    interfaces:
      Users:
      Socket:
      Logger: { config: { template-data: { lenient: true } } }
