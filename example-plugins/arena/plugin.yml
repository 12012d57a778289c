name: Arena
version: 1.0.0
main: src/main.ts
api: 1.0.0
description: Floor Rush, a minigame. Reach the called colour before the rest of the floor drops.
depend: [Economy]
permissions:
  arena.play:
    description: Play Floor Rush
    default: true
