packages:
  ./src:
    interfaces:
      Progress:
        configs:
          - template: expect
          - { template: spy, mockname: SpyProgress, filename: progress-spy.mock.ts }
