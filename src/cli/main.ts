#!/usr/bin/env node
import { SetupError } from "../common/errors.js";
import { loadModule } from "./load-module.js";

const { program } = await loadModule<typeof import("./program.js")>("./program.js");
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
