# Shown in the middle of the screen on joining. Colours: &a, &6 and so on.
title: "&aWelcome"
# Ticks, 20 a second, before the hint about /help.
hint-delay: 40
