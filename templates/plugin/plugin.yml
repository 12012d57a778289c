name: MyPlugin
version: 0.1.0
main: src/main.ts
api: 1.0.0
description: Greets players.
# depend: [Economy]
permissions:
  myplugin.hello:
    description: Use /hello
    default: true
