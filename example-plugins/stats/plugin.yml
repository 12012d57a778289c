name: Stats
version: 1.0.0
main: src/main.ts
api: 1.0.0
description: Counts each player's joins and time online, with a leaderboard.
