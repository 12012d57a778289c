# Shown in the middle of the screen on joining. Colours: &a, &6 and so on.
title: "&aWelcome"
# Ticks, 20 a second, before the hint about /help.
hint-delay: 40
# Above and below the tab list. These take MiniMessage tags and placeholders too.
tab-header: "<gradient:green:aqua>Pailkit</gradient>"
tab-footer: "&7%server_online% online, %player_ping% ms"
