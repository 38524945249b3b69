# yaml-language-server: $schema=../node_modules/mocker-ts/schema/mockery.schema.json

template: spy
runner: jest

# `unstubbed` makes a member that no test has set up answer as it did in the library that the tests came from.
# Delete it from a type, and such a member throws.
packages:
  ./src/billing/calendar.ts:
    interfaces:
      Clock:
        config: { template-data: { unstubbed: undefined }, filename: calendar-clock.mock.ts }
  ./src/billing/gateway.ts:
    interfaces:
      Gateway:
        config: { template-data: { unstubbed: undefined } }
  ./src/billing/ports.ts:
    interfaces:
      Clock:
        config: { template-data: { unstubbed: undefined }, filename: ports-clock.mock.ts }
  ./src/ports.ts:
    interfaces:
      Bus:
        configs:
          - { template-data: { unstubbed: recursive }, mockname: "Mock{{InterfaceName}}Spy", filename: bus-spy.mock.ts }
          - { template-data: { unstubbed: undefined } }
      Client:
        configs:
          - { template-data: { unstubbed: deep }, mockname: "Mock{{InterfaceName}}Deep", filename: client-deep.mock.ts }
          - { template-data: { unstubbed: recursive }, mockname: "Mock{{InterfaceName}}Spy", filename: client-spy.mock.ts }
          - { template-data: { unstubbed: undefined } }
      Codec:
        config: { template-data: { unstubbed: undefined } }
      Item:
        config: { template-data: { unstubbed: undefined } }
      Logger:
        configs:
          - { template-data: { unstubbed: recursive }, mockname: "Mock{{InterfaceName}}Spy", filename: logger-spy.mock.ts }
          - { template-data: { unstubbed: undefined } }
      Notify:
        config: { template-data: { unstubbed: undefined } }
      Store:
        configs:
          - { template-data: { unstubbed: recursive }, mockname: "Mock{{InterfaceName}}Spy", filename: store-spy.mock.ts }
          - { template-data: { unstubbed: undefined } }
  globalThis:
    interfaces:
      AbortSignal:
        config: { template-data: { unstubbed: undefined } }
  node:net:
    interfaces:
      Socket:
        config: { template-data: { unstubbed: undefined }, members: [ end ] }
