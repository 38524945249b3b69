packages:
  ./src:
    interfaces: [OrdersRepository, PaymentGateway]
