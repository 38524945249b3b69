runner: vitest
quiet: False
mockname: 'Mock{{trimPrefix .InterfaceName "I"}}'
filename: '{{ $name := .MockName | kebabcase }}{{ printf "%s.mock.ts" $name }}'
packages:
  ./src/ports.ts:
    config:
      include-interface-regex: '\AI[[:upper:]]\pL+\z'
    interfaces:
      Logger:
        configs:
          - template-data: { lenient: true }
          - { mockname: QuietLogger, template-data: { lenient: [info] } }
          - { mockname: CountedLogger, template: ./templates/counted.hbs }
      Client:
        configs:
          - { mockname: SpyClient, template: spy, nested: [logger], template-data: { stub-impl: true } }
          - { mockname: DeepClient, template: spy, template-data: { unstubbed: deep } }
          - { mockname: FuncClient, template: func }
          - { mockname: ClientApi, template: interface, filename: client-api.ts }
      Order:
        config: { mockname: makeOrder, template: data }
      Shop:
        config: { mockname: ShopHarness, template: harness }
  ./src/mail.ts:
    interfaces: ["typeof *"]
