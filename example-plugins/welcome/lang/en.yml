welcome:
  first: "§aWelcome, {0}!"
  back: "§aWelcome back, {0}!"
  hint: "§7Type {0} to see what you can do."
