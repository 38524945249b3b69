packages:
  ./src:
    interfaces: [Users]
  ./src/login.ts:
    config: { template: harness }
    interfaces: [Login]
  "@angular/router":
    config: { dir: src/mocks }
    interfaces: [Router]
