runner: vitest
filename: "{{kebabcase MockName}}.mock.ts"
packages:
  ./src/ports.ts:
    interfaces:
      Notify:
      Client:
        config:
          members: [EXPECT, has]
          nested: [store]
          template-data: { instanceof: true }
      Store:
        configs:
          - mockname: MockStore
          - { mockname: FuncStore, template: func, template-data: { stub-impl: true } }
          - { mockname: SpyStore, template: spy }
      Clock:
        config: { mockname: LoggedClock, template: ./templates/logged.hbs, template-data: { section: clock } }
