packages:
  ./src:
    interfaces: [UserRepository]
