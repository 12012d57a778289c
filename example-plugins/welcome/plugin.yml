name: Welcome
version: 1.0.0
main: src/main.ts
api: 1.0.0
description: Greets players, in their own language
commands:
  hello:
    description: Wave at another player
    usage: /<command> [player]
    aliases: [wave]
    permission: welcome.hello
permissions:
  welcome.hello:
    description: Use /hello
    default: true
