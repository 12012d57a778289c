# Where the host stands and the leaderboard floats, in blocks from the default world's spawn.
host: { x: -3, y: 0, z: 3 }
leaderboard: { x: -5, y: 1, z: -2 }

# A match starts this long after the first player queues, or as soon as nobody else could join.
queue-seconds: 10
max-players: 8

# From the first round to the last, the time to reach the colour shrinks.
rounds: 8
first-round-seconds: 5
last-round-seconds: 1.75

coins-per-round: 2
coins-per-win: 25
