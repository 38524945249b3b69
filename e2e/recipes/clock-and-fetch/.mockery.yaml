packages:
  ./src:
    interfaces: [Clock]
  globalThis:
    config: { dir: src/mocks }
    interfaces: [typeof fetch]
