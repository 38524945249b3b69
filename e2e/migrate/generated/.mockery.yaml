# As version 0.1 of `mocker migrate` wrote it, with one more mock.
template: spy
packages:
  ./src/ports.ts:
    interfaces:
      Bus:
        configs:
          - { template-data: { unstubbed: recursive }, mockname: "Mock{{InterfaceName}}Spy", filename: bus-spy.mock.ts }
          - { template-data: { unstubbed: undefined } }
      Client:
        configs:
          - { template-data: { unstubbed: deep }, mockname: "Mock{{InterfaceName}}Deep", filename: client-deep.mock.ts }
          - template-data: { unstubbed: deep }
            nested: [billing.cards]
            mockname: MockClientNested
            filename: client-nested.mock.ts
      Notify:
        config: { template-data: { unstubbed: undefined } }
      Store:
        config: { template-data: { unstubbed: undefined } }
