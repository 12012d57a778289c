import { resolve } from "node:path";
import type { Command } from "commander";

/** `pailkit new NAME` */
export function addNewCommand(program: Command): void {
  program
    .command("new")
    .description("write a plugin project with a listener, a command, a config and a test")
    .argument(
      "<name>",
      "the plugin's name, and its new folder; a path such as plugins/Homes works too",
    )
    .action(async (path: string) => {
      const { createProject } = await import("../plugins/project/create.js");
      const name = createProject(resolve(path));
      const folder = /^[\w./\\:-]+$/.test(path) ? path : `"${path}"`;
      console.log(`Created the plugin ${name}. Next:

  cd ${folder}
  npm install
  npm run dev    # a server that reloads the plugin when you save
  npm test`);
    });
}
