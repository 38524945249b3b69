packages:
  ./ports.ts:
    interfaces:
      UserRepository:
        configs:
          - template: func
          - template: func
            mockname: StubUserRepository
            template-data: { stub-impl: true }
          - template: spy
            mockname: SpyUserRepository
            filename: spies.ts
          - template: spy
            mockname: QuietUserRepository
            filename: spies.ts
            template-data: { stub-impl: true }
      Notify:
        config: { template: func }
      ChatClient:
        configs:
          - template: func
            members: [get, chat]
            nested: [chat]
            template-data: { instanceof: true }
          - template: spy
            mockname: SpyChatClient
            filename: spies.ts
            members: [get, chat]
            nested: [chat]
          - template: interface
            members: [get]
      Api:
        config: { template: spy, mockname: SpyApi, filename: spies.ts }
