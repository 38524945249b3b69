template: ./logged.hbs
template-data: { section: mail }
mockname: "Logged{{InterfaceName}}"
packages:
  ./ports.ts:
    interfaces: [Mailer]
