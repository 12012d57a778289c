name: Shop
version: 1.0.0
main: src/main.ts
api: 1.0.0
description: A shop with a paged menu, a confirmation and a shopkeeper near the spawn.
depend: [Economy]
permissions:
  shop.use:
    description: Open the shop
    default: true
