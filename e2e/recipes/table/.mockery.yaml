packages:
  ./src:
    interfaces: [Payments]
