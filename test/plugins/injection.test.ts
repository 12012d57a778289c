import { injectable, Logger, ServerPlugin } from "pailkit";
import { describe, expect, test } from "vitest";
import { pluginFiles } from "../support/folder.js";
import { plugin, problemOf, said, saidDuring, serverWith } from "../support/plugins.js";
import { startServer } from "../support/server.js";

describe("a listener in its own file injects the plugin's class", () => {
  test.each([
    ["with @injectable()", "@injectable()", ""],
    ["with no decorator", "", ""],
    ["with @singleton()", "@singleton()", ""],
    ["with @inject", "@injectable()", "@inject(Main)"],
    ["with @inject and delay", "@injectable()", "@inject(delay(() => Main))"],
  ])("%s", async (_name, onClass, onParameter) => {
    const server = await serverWith({
      ...pluginFiles(
        "A",
        `import { ServerPlugin } from "pailkit";
        import { Greeter } from "./greeter";
        export default class Main extends ServerPlugin {
          greeting = "Hi";
          onEnable() { this.registerEvents(Greeter); }
        }`,
      ),
      "plugins/A/greeter.ts": `import { EventHandler, inject, injectable, Listener, PlayerJoinEvent } from "pailkit";
        import { delay, singleton } from "tsyringe";
        import Main from "./main.js";
        ${onClass} export class Greeter implements Listener {
          constructor(${onParameter} private readonly plugin: Main) {}
          @EventHandler() onJoin(event: PlayerJoinEvent) { event.player.sendMessage(this.plugin.greeting); }
        }`,
    });
    expect((await server.join("Robin")).messages).toContain("Hi");
  });
});

/** What a plugin logs for `expression`, where `get` resolves; or else why it did not start. */
async function outcome(top: string, expression: string, manifest = "", files = {}) {
  const members = `onEnable() { const get = (token: any): any => this.container.resolve(token); this.logger.info(${expression}); }`;
  const server = await serverWith({ ...plugin("User", members, { top, manifest }), ...files });
  return problemOf(server, "User") ?? said(server).join().slice("User ".length);
}

describe("a plugin's container", () => {
  test("resolves the server's features, bound to that plugin", async () => {
    const top = `class All { constructor(readonly plugin: User, readonly server: P.Server, readonly logger: P.Logger,
      readonly config: P.Config, readonly scheduler: P.Scheduler, readonly storage: P.Storage, readonly channels: P.Channels,
      readonly forms: P.Forms, readonly menus: P.Menus) {} }`;
    const same =
      '["server", "logger", "config", "scheduler", "storage", "channels"].every((key) => get(All)[key] === this[key])';
    const rest =
      "get(All).plugin === this, get(All).forms instanceof P.Forms, get(All).menus instanceof P.Menus";
    expect(await outcome(top, `${same}, ${rest}`)).toBe("true true true true");
  });

  test("builds each class once, and passes a parent's parameters on", async () => {
    const top = `class Shared {} abstract class Base { constructor(readonly shared: Shared) {} }
      class One extends Base {} @P.injectable() class Two extends Base {}`;
    expect(
      await outcome(
        top,
        "get(One) === get(One), get(One).shared === get(Two).shared, get(Two).shared.constructor.name",
      ),
    ).toBe("true true Shared");
  });

  test("leaves defaults and optional parameters that it cannot fill", async () => {
    const top =
      "class Loose { constructor(readonly n = 5, readonly map: Map<string, number> = new Map(), readonly who: P.Player | null, readonly log?: P.Logger) {} }";
    expect(
      await outcome(
        top,
        "get(Loose).n, get(Loose).map.size, get(Loose).who, get(Loose).log === this.logger",
      ),
    ).toBe("5 0 null true");
  });

  test("takes tsyringe's registrations, for this plugin alone", async () => {
    const top = `import { autoInjectable, container, injectAll, Lifecycle, registry, scoped } from "tsyringe";
      container.register("n", { useValue: 1 });
      @registry([{ token: "n", useValue: 2 }]) class Setup {}
      @scoped(Lifecycle.ContainerScoped, "named") class Named { constructor(@injectAll("n") readonly all: number[]) {} }
      @P.injectable({ token: "alias" }) class Aliased {}
      @autoInjectable() class Auto { constructor(readonly own: number, readonly aliased?: Aliased) {} }`;
    expect(
      await outcome(top, 'get("named").all.join(), new Auto(3).aliased === get("alias")'),
    ).toBe("1,2 true");
    expect(await outcome("", 'this.container.isRegistered("n", true)')).toBe("false");
  });

  test.each([
    [
      "an interface",
      "interface Bank {} class X { constructor(bank: Bank) {} }",
      /parameter 1 \(bank\) of X. Bank is not a class/,
    ],
    [
      "a type-only import",
      'import type { Logger } from "pailkit"; class X { constructor(log: Logger) {} }',
      /Logger is not a class.*without "type"/,
    ],
    [
      "a number",
      "@P.injectable() class X { constructor(a: P.Logger, size: number) {} }",
      /parameter 2 \(size\) of X.*@inject\(token\)/,
    ],
    ["a player", "class X { constructor(player: P.Player) {} }", /Player is not a service/],
    [
      "an abstract class",
      "abstract class Bank {} class X { constructor(bank: Bank) {} }",
      /Bank is abstract.*this.provide\(Bank/,
    ],
    [
      "a cycle",
      "class X { constructor(y: Y) {} } class Y { constructor(x: X) {} }",
      /inject one another: X -> Y -> X/,
    ],
    [
      "a nested class with no decorator",
      "const X = class { constructor(log: P.Logger) {} };",
      /Put @injectable\(\) on the class/,
    ],
  ])("refuses %s with the remedy", async (_name, top, problem) => {
    expect(await outcome(top, "get(X)")).toMatch(problem);
  });

  test("disposes of what it built, after onDisable", async () => {
    const top =
      "class Pool { constructor(private log: P.Logger) {} dispose() { this.log.info('disposed'); } }";
    const members =
      'pool = this.container.resolve(Pool); onDisable() { this.logger.info("onDisable"); }';
    const server = await serverWith(plugin("A", members, { top }));
    expect(await saidDuring(server, () => server.stop())).toEqual(["A onDisable", "A disposed"]);
  });

  test("of an inline plugin injects too, and shares nothing between servers", async () => {
    @injectable()
    class Counter {
      constructor(readonly logger: Logger) {}
    }
    class Main extends ServerPlugin {
      counter = this.container.resolve(Counter);
    }
    const [one, two] = [
      await (await startServer()).addPlugin({ name: "A" }, Main),
      await (await startServer()).addPlugin({ name: "A" }, Main),
    ];
    expect(one.counter.logger).toBe(one.logger);
    expect(two.counter).not.toBe(one.counter);
  });
});

describe("services between plugins", () => {
  const bank = plugin("Bank", "onEnable() { this.provide(Money, { coins: 5 }); }", {
    top: "export abstract class Money { abstract coins: number } export class Ledger {}",
    manifest: "provides: Vault",
  });
  const user = (type: string, from = "Bank") =>
    `import { Money, Ledger } from "@plugins/${from}"; class X { constructor(readonly it${type}) {} }`;

  test("are injected into a dependent, under any name that the provider has", async () => {
    expect(await outcome(user(": Money"), "get(X).it.coins", "depend: Bank", bank)).toBe("5");
    expect(await outcome(user(": Money", "Vault"), "get(X).it.coins", "depend: Vault", bank)).toBe(
      "5",
    );
  });

  test("reach the constructor and the fields of a dependent's main class", async () => {
    const members =
      "again = this.container.resolve(Money); constructor(money: Money) { super(); this.logger.info(money.coins, money === this.again); }";
    const top = 'import { Money } from "@plugins/Bank";';
    const server = await serverWith({
      ...bank,
      ...plugin("User", members, { top, manifest: "depend: Bank" }),
    });
    expect(said(server)).toEqual(["User 5 true"]);
  });

  test("are not there yet in onLoad, and the error says so", async () => {
    const options = { top: 'import { Money } from "@plugins/Bank";', manifest: "depend: Bank" };
    const server = await serverWith({
      ...bank,
      ...plugin("User", "onLoad() { this.container.resolve(Money); }", options),
    });
    expect(problemOf(server, "User")).toMatch(/Bank is not enabled yet, so resolve it in onEnable/);
  });

  test("must have been provided", async () => {
    expect(await outcome(user(": Ledger"), "get(X)", "depend: Bank", bank)).toMatch(
      /Ledger belongs to the plugin Bank, which has not provided it.*this.provide\(Ledger/,
    );
  });

  test("need a declared dependency, and come from its main module", async () => {
    expect(await outcome(user(": Money"), "get(X)", "", bank)).toMatch(
      /Bank is not a dependency of User. Add it to "depend"/,
    );
    expect(await outcome("", 'this.optional("Bank")', "", bank)).toMatch(
      /Bank is not a dependency of User/,
    );
    expect(await outcome('import "@plugins/Bank/main";', "", "depend: Bank", bank)).toMatch(
      /shares only its main module/,
    );
  });

  test("of a soft dependency are there when it is", async () => {
    const viaOptional = 'get(this.optional<typeof import("@plugins/Bank")>("Bank")!.Money).coins';
    expect(
      await outcome(user("?: Money"), `get(X).it.coins, ${viaOptional}`, "softdepend: Bank", bank),
    ).toBe("5 5");
  });

  test("of an absent soft dependency may be imported and left optional, but not used", async () => {
    const guarded = 'this.optional("Bank") && get(Money)';
    expect(await outcome(user("?: Money"), `get(X).it, ${guarded}`, "softdepend: Bank")).toBe(
      "undefined null",
    );
    expect(await outcome(user(": Money"), "get(X)", "softdepend: Bank")).toMatch(
      /parameter 1 \(it\) of X.*not running.*this.optional\("Bank"\)/,
    );
  });
});
