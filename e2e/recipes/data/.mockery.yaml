packages:
  ./src:
    config: { all: true, kinds: [interface, type, data] }
