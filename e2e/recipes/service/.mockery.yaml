packages:
  ./src:
    interfaces: [UserRepository, Mailer]
