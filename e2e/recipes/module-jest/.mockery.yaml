packages:
  ./src/mail.ts:
    interfaces: ["typeof *"]
