runner: jest
packages:
  ./ports.ts:
    interfaces:
      Repo:
      Notify:
      Client:
        config: { nested: [billing] }
