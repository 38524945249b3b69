packages:
  ./src:
    interfaces: [Users]
  "@angular/router":
    config: { dir: src/mocks }
    interfaces: [Router]
