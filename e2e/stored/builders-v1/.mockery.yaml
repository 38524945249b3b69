packages:
  ./src/shop.ts:
    interfaces:
      Order: { config: { template: data } }
      Receipt: { config: { template: data } }
      Shop: { config: { template: harness } }
      typeof createGreeter: { config: { template: harness } }
