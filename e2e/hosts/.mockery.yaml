dir: src/mocks
filename: all.mock.ts
packages:
  ./src/services.ts:
    interfaces:
      Feed:
        configs:
          - { mockname: MockFeed }
          - { mockname: RealFeed, template-data: { instanceof: true } }
          - { mockname: NarrowFeed, members: [read] }
          - { mockname: SpyFeed, template: spy }
          - { mockname: LooseFeed, template: spy, template-data: { unstubbed: throw } }
          - { mockname: FuncFeed, template: func }
  ./src/mail.ts:
    interfaces:
      "typeof *":
        configs: &styles
          - { mockname: "Mock{{InterfaceName}}" }
          - { mockname: "Spy{{InterfaceName}}", template: spy }
          - { mockname: "Loose{{InterfaceName}}", template: spy, template-data: { unstubbed: undefined } }
          - { mockname: "Throwing{{InterfaceName}}", template: spy, template-data: { unstubbed: throw } }
          - { mockname: "Func{{InterfaceName}}", template: func }
  ./src/disk.ts:
    interfaces:
      "typeof *": { configs: *styles }
  ./src/http.ts:
    config: { nested: [default, Agent] }
    interfaces: ["typeof *"]
  node:os:
    config: { members: [hostname] }
    interfaces: ["typeof *"]
