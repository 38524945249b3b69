runner: none
kinds: [class]
packages:
  ./src:
    config: { all: true }
