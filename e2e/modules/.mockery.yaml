dir: mocks
template: module
packages:
  ./mail.ts:
  ./settings.ts:
  ./log.ts:
  ./queue.ts:
    interfaces: [Queue]
  node:os:
    config: { members: [hostname] }
  node:fs:
    config: { members: [readFileSync] }
  slug:
