import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { messageOf, SetupError } from "../../common/errors.js";
import { kebabCase } from "../../config/values.js";
import { neighboursOf } from "./neighbours.js";
import { ownPackage, ownSpecifier, PACKAGE_ROOT } from "./own-package.js";

const TEMPLATE = join(PACKAGE_ROOT, "templates", "plugin");

/** Writes a plugin project into a new or empty folder, and returns the plugin's name: the folder's. */
export function createProject(folder: string): string {
  const name = basename(folder);
  if (!/^[a-z][\w-]{0,63}$/i.test(name) || /^(pailkit|null)$/i.test(name)) {
    throw new SetupError(
      `"${name}" cannot name a plugin. Start with a letter and go on with letters, digits, _ or -, as in "Homes".`,
    );
  }
  if (existsSync(folder) && (!statSync(folder).isDirectory() || readdirSync(folder).length > 0)) {
    throw new SetupError(`${folder} already exists. Choose another name, or remove it first.`);
  }
  try {
    mkdirSync(join(folder, "node_modules"), { recursive: true });
    for (const [file, text] of projectFiles(realpathSync(folder), name)) {
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      writeFileSync(join(folder, file), text);
    }
    // With this link an editor and the tests find Pailkit at once. "npm install" replaces it.
    symlinkSync(PACKAGE_ROOT, join(folder, "node_modules", "pailkit"), "junction");
  } catch (error) {
    throw new SetupError(`Cannot write the project in ${folder}: ${messageOf(error)}`);
  }
  return name;
}

function projectFiles(folder: string, name: string): Map<string, string> {
  let className = name.replace(/(?:^|[-_]+)(.?)/g, (_match, letter: string) =>
    letter.toUpperCase(),
  );
  if (/^(ServerPlugin|HelloCommand|JoinListener)$/.test(className)) className += "Main";
  const files = new Map<string, string>();
  for (const file of readdirSync(TEMPLATE, { recursive: true, encoding: "utf8" })) {
    if (!statSync(join(TEMPLATE, file)).isFile()) continue;
    const text = readFileSync(join(TEMPLATE, file), "utf8").replace(
      /(class )?MyPlugin|myplugin/g,
      (word) => {
        if (word === "myplugin") return name.toLowerCase();
        return word === "MyPlugin" ? name : `class ${className}`;
      },
    );
    // npm leaves files called .gitignore and .npmignore out of a package.
    files.set(
      file.replace(/^(git|npm)ignore$|^vscode(?=.launch)/, ".$&"),
      text.replace(/^api: .*/m, `api: ${ownPackage().version.replace(/^(\d+\.\d+).*/, "$1.0")}`),
    );
  }
  files.set("package.json", `${JSON.stringify(packageJson(name), null, 2)}\n`);
  files.set("tsconfig.json", `${JSON.stringify(tsconfig(folder), null, 2)}\n`);
  return files;
}

function packageJson(name: string): object {
  const { dependencies, devDependencies } = ownPackage();
  return {
    name: `pailkit-plugin-${kebabCase(name).replace(/^pailkit-plugin-/, "")}`,
    version: "0.1.0",
    type: "module",
    keywords: ["pailkit-plugin"],
    types: "src/main.ts",
    imports: { "#main": "./src/main.ts" },
    scripts: {
      dev: "pailkit dev",
      test: "node --test",
      check: "pailkit check . && tsc",
    },
    // The server supplies these at run time. Here they serve the editor and the tests.
    devDependencies: {
      "@types/node": devDependencies["@types/node"],
      "brigadier-ts": dependencies["brigadier-ts"],
      "class-validator": dependencies["class-validator"],
      pailkit: ownSpecifier(),
      tsyringe: dependencies.tsyringe,
      typescript: devDependencies.typescript,
    },
  };
}

function tsconfig(folder: string): object {
  const paths: Record<string, string[]> = {
    // So that the plugins next door, which have no node_modules, get the same types.
    pailkit: ["./node_modules/pailkit/dist/index.d.ts"],
    "@plugins/*": [
      "../*/src/main.ts",
      "./plugins/*/src/main.ts",
      "./node_modules/pailkit-plugin-*/src/main.ts",
    ],
  };
  for (const [neighbour, { name, main }] of neighboursOf(folder)) {
    const path = relative(folder, join(neighbour, main)).replaceAll("\\", "/");
    if (path !== `../${name}/src/main.ts`) paths[`@plugins/${name}`] = [path];
  }
  return {
    compilerOptions: {
      target: "es2022",
      lib: ["es2023"],
      module: "preserve",
      moduleResolution: "bundler",
      types: ["node"],
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      paths,
    },
    // A package's name does not tell its plugin's, so each declares its own "@plugins/Name".
    include: [
      "src",
      "node_modules/pailkit-plugin-*/plugin.d.ts",
      "node_modules/@*/pailkit-plugin-*/plugin.d.ts",
    ],
  };
}
