welcome:
  first: "§aWillkommen, {0}!"
  back: "§aWillkommen zurück, {0}!"
  hint: "§7Mit {0} siehst du, was du tun kannst."
