runner: none
packages:
  ./packages/app/src:
    config: { all: true }
  ./packages/core/src:
    config: { all: true }
