runner: vitest
on-demand: true
prune: true
formatter: none
defaults: ./src/defaults.ts
template-data:
  count: once
packages:
  ./src: { config: { recursive: true } }
  ./src/ports.ts:
    interfaces:
      Files:
        configs:
          - {}
          - { mockname: SpyFiles, filename: spy-files.mock.ts, template: spy }
          - { mockname: FuncFiles, filename: func-files.mock.ts, template: func }
          - { mockname: ListedFiles, filename: listed-files.mock.ts, template: ./templates/listed.hbs }
      Form:
        config: { nested: [value] }
