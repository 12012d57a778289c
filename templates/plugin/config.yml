# What a player is told on joining. {player} is their name, and &a or <gold> is a colour.
greeting: "&aWelcome, {player}!"
