// Compares the built package's public surface with the reports in api/. --update rewrites them.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";

const update = process.argv.includes("--update");
const scratch = mkdtempSync(join(tmpdir(), "pailkit-api-"));
const entries = Object.entries(JSON.parse(readFileSync("package.json", "utf8")).exports);

for (const [subpath, { types }] of entries) {
  const name = `pailkit${subpath.slice(1).replace("/", "-")}`;
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve("package.json"),
    configObject: {
      projectFolder: resolve("."),
      mainEntryPointFilePath: types,
      newlineKind: "lf",
      compiler: {
        overrideTsconfig: {
          compilerOptions: {
            module: "nodenext",
            target: "es2023",
            strict: true,
            types: ["node"],
            skipLibCheck: true,
          },
          files: [types],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: "api",
        reportTempFolder: scratch,
      },
      messages: {
        extractorMessageReporting: {
          default: { logLevel: "warning" },
          "ae-missing-release-tag": { logLevel: "none" },
          // The other entry points name the main one's types, and leave it to export them.
          "ae-forgotten-export":
            subpath === "./testing" ? { logLevel: "none" } : { logLevel: "error" },
        },
      },
    },
  });
  const { succeeded } = Extractor.invoke(config, {
    localBuild: update,
    printApiReportDiff: true,
    messageCallback: (message) =>
      (message.handled = /^console-(preamble|compiler)/.test(message.messageId)),
  });
  if (!succeeded) process.exitCode = 1;
}
rmSync(scratch, { recursive: true });
console.log(
  process.exitCode
    ? 'The public surface has a fault or has changed. For an intended addition, run "npm run api".'
    : "The public surface matches api/.",
);
