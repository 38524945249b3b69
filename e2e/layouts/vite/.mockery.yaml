runner: none
packages:
  ./src:
    config: { all: true }
