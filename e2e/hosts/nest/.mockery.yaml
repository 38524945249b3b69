template: harness
packages:
  ./wired.ts:
    config: { all: true }
