runner: none
dir: mocks
packages:
  ./values.ts:
    config: { all: true, kinds: [interface, class, data] }
  ./accounts.ts:
    config: { all: true, template: data, defaults: ./defaults.ts }
  ./services.ts:
    config: { template: harness }
    interfaces: [Bare, Store, Users, typeof connect, typeof pick]
  globalThis:
    config: { template: data }
    interfaces: [RequestInit, Intl.DateTimeFormatOptions]
