packages:
  ./src:
    interfaces: [Transaction, Ledger]
