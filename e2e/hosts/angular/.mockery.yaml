template: harness
packages:
  ./wired.ts:
    config: { all: true }
    interfaces: ["typeof isOpen"]
