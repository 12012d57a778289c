name: Economy
version: 1.0.0
main: src/main.ts
api: 1.0.0
description: Coins for every player, as a service that other plugins inject.
permissions:
  economy.pay:
    description: Pay another player
    default: true
  economy.admin:
    description: Give and take coins
    default: op
