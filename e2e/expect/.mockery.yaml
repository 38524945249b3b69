runner: vitest
packages:
  ./ports.ts:
    config: { all: true }
