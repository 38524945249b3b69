defaults: ./test/defaults.ts
packages:
  ./src/domain.ts:
    config: { template: data }
    interfaces: [Account, Member]
  ./src/ports.ts:
    config: { all: true }
