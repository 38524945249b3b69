packages:
  ./src:
    interfaces: [FileStore]
