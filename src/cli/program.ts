import { Command } from "commander";
import { VERSION } from "../common/version.js";
import { addInstallCommands } from "./add.js";
import { addCheckCommand } from "./check.js";
import { addDevCommand } from "./dev.js";
import { addMigrateCommand } from "./migrate.js";
import { addNewCommand } from "./new.js";
import { addStartCommand } from "./start.js";

export const program = new Command("pailkit")
  .description("A game server whose whole game is its plugins")
  .version(VERSION)
  .showHelpAfterError("Add --help for the usage.");
addStartCommand(program);
addDevCommand(program);
addNewCommand(program);
addCheckCommand(program);
addInstallCommands(program);
addMigrateCommand(program);
