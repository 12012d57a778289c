# How many homes a player may have, unless they hold homes.unlimited.
max-homes: 3
# Whether a player who dies comes back at the home named "home".
respawn-at-home: true
