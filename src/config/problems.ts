import { SetupError } from "../common/errors.js";

/** Something wrong in a file. */
export interface Problem {
  readonly file: string;
  readonly line: number | null;
  /** The dotted path of the key. */
  readonly key: string | null;
  readonly message: string;
}

/** Where in a file a value stands. */
export interface Place {
  readonly file: string;
  readonly line: number | null;
  readonly key: string | null;
}

/** As in `server.yml:3: port: expected a whole number`. */
function describeProblem({ file, line, key, message }: Problem): string {
  return `${file}${line === null ? "" : `:${line}`}: ${key === null ? "" : `${key}: `}${message}`;
}

/** One line each, in the order of their files and lines. */
export function describeProblems(problems: readonly Problem[]): string[] {
  return problems
    .toSorted((a, b) =>
      a.file === b.file ? (a.line ?? 0) - (b.line ?? 0) : a.file < b.file ? -1 : 1,
    )
    .map(describeProblem);
}

/** A file that cannot be used. Each line of the message names the file, the line and the key. */
export class ConfigError extends SetupError {
  /** @internal */
  readonly problems: readonly Problem[];

  /** @internal */
  constructor(problems: readonly Problem[]) {
    super(describeProblems(problems).join("\n"));
    this.problems = problems;
  }
}

/** Collects what is wrong, so that one reading reports all of it. */
export class Problems {
  readonly errors: Problem[] = [];
  readonly warnings: Problem[] = [];
  /** What is most likely right, and worth a line in the log in case it is not. */
  readonly notes: Problem[] = [];

  error({ file, line, key }: Place, message: string): void {
    this.errors.push({ file, line, key, message });
  }

  warn({ file, line, key }: Place, message: string): void {
    this.warnings.push({ file, line, key, message });
  }

  throwErrors(): void {
    if (this.errors.length > 0) throw new ConfigError(this.errors);
  }
}
