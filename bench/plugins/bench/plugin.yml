name: Bench
version: 1.0.0
main: main.ts
api: 1.0.0
description: Places the benchmark's players, and listens to their moves
