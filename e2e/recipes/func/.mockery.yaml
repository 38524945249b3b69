template: func
packages:
  ./src:
    interfaces: [Catalog]
