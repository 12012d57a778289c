#!/usr/bin/env node
import { Command } from "commander";
import { SetupError } from "../common/errors.js";
import { VERSION } from "../common/version.js";
import { addCheckCommand } from "./check.js";
import { addDevCommand } from "./dev.js";
import { addMigrateCommand } from "./migrate.js";
import { addNewCommand } from "./new.js";
import { addStartCommand } from "./start.js";

const program = new Command("pailkit")
  .description("A game server whose whole game is its plugins")
  .version(VERSION)
  .showHelpAfterError("Add --help for the usage.");
addStartCommand(program);
addDevCommand(program);
addNewCommand(program);
addCheckCommand(program);
addMigrateCommand(program);

try {
  await program.parseAsync();
} catch (error) {
  console.error(error instanceof SetupError ? error.message : error);
  process.exitCode = 1;
}

// A socket that a plugin left open must not keep the process alive, but the output must get out.
for (const stream of [process.stdout, process.stderr]) {
  await new Promise((written) => stream.write("", written));
}
process.exit();
