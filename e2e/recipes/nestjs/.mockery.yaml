packages:
  ./src:
    interfaces: [OrdersRepository, PaymentGateway]
  ./src/orders.service.ts:
    config: { template: harness }
    interfaces: [OrdersService]
