name: Soak
version: 1.0.0
main: main.ts
api: 1.0.0
description: Gives players something to do, and measures the server's memory from inside.
