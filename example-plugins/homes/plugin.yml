name: Homes
version: 1.0.0
main: src/main.ts
api: 1.0.0
description: Lets players name places and return to them, or to the spawn.
commands:
  spawn: { description: Go to spawn, usage: /spawn, aliases: [hub], permission: homes.spawn }
permissions:
  homes.use: { description: Set homes and go to them, default: true }
  homes.spawn: { description: Go to spawn, default: true }
  homes.unlimited: { description: Have any number of homes, default: op }
