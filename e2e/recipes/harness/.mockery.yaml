packages:
  ./src/ports.ts:
    config: { all: true, kinds: [interface, type, data] }
  ./src/checkout.ts:
    config: { template: harness }
    interfaces: [Checkout, typeof createReminder]
