import type { Command } from "commander";
import { VERSION } from "../common/version.js";

/** `pailkit check PATH [--json]` */
export function addCheckCommand(program: Command): void {
  program
    .command("check")
    .description(
      "report what is wrong in a plugin, without running it, or what a map holds; exits 1 on errors",
    )
    .argument("<path>", "a plugin's folder, a lone manifest file, or a map")
    .option("--json", "print { manifest, warnings, errors }, or { map, errors }")
    .action(async (path: string, options: { json?: boolean }) => {
      const { checkMap, looksLikeMap } = await import("./check-map.js");
      if (await looksLikeMap(path)) return checkMap(path, options.json ?? false);
      const { checkPlugin } = await import("../plugins/check.js");
      const report = await checkPlugin(path, VERSION);
      const { manifest, warnings, errors } = report;
      if (errors.length > 0) process.exitCode = 1;
      if (options.json) return console.log(JSON.stringify(report, null, 2));

      for (const warning of warnings) console.log(`warning: ${warning}`);
      for (const error of errors) console.log(`error: ${error}`);
      const subject = manifest?.name ? `${manifest.name} ${manifest.version}`.trim() : path;
      console.log(`${subject}: ${count(errors, "error")}, ${count(warnings, "warning")}`);
    });
}

function count({ length }: readonly unknown[], noun: string): string {
  return `${length || "no"} ${noun}${length === 1 ? "" : "s"}`;
}
