import fc from "fast-check";
import { Hud, Teams, type Display, type Team } from "pailkit";
import { expect, test } from "vitest";
import { PROTOCOLS } from "./strict/version.js";
import { startJava } from "./support.js";

const NAMES = ["Ann", "Bob", "Cyd"];
const STEPS = [
  "make",
  "make",
  "show",
  "show",
  "show",
  "enlist",
  "enlist",
  "enlist",
  "hide",
  "change",
  "remove",
  "travel",
  "vanish",
  "hidePlayer",
  "rejoin",
  "reload",
  "rename",
  "tick",
  "tick",
] as const;

/** What the test itself remembers of one display or team. The expected screens come from these. */
interface Made {
  kind: "sidebar" | "bar" | "tab" | "team";
  owner: number;
  priority: number;
  text: string;
  lines: string[];
  /** By name: when it was last shown to them, or they joined it. */
  users: Map<string, number>;
  real: Display | Team;
}

test.each([1, 2, 3, 4])(
  "after random changes with seed %i, each client's state is the server's",
  async (seed) => {
    const { server, world, join } = await startJava();
    const worlds = [world, await server.server.worlds.create("other")];
    const clients = [];
    const enter = (index: number) => join(NAMES[index], { version: PROTOCOLS[index] });
    for (const index of NAMES.keys()) clients.push(await enter(index));
    const plugins = [
      await server.addPlugin({ name: "P0" }),
      await server.addPlugin({ name: "P1" }),
    ];
    let made: Made[] = [];
    let clock = 0;

    function make(owner: number, number: number) {
      const kind = (["sidebar", "bar", "tab", "team"] as const)[number % 4];
      const [text, priority] = [`t${clock}`, (number >> 2) % 2];
      const [hud, teams] = [
        plugins[owner].container.resolve(Hud),
        plugins[owner].container.resolve(Teams),
      ];
      const makers = {
        sidebar: () => hud.sidebar({ title: text, priority }),
        bar: () => hud.bossBar({ title: text }),
        tab: () => hud.tabText({ header: text, priority }),
        team: () => teams.create(text, { prefix: text, priority }),
      };
      made.push({ kind, owner, priority, text, lines: [], users: new Map(), real: makers[kind]() });
    }

    function change(one: Made, number: number) {
      const text = (one.text = `t${clock}`);
      one.lines = Array.from(
        { length: number % 16 },
        (_, row) => ["", "--", text][(row + number) % 3],
      );
      const changes = {
        sidebar: { title: text, lines: one.lines },
        bar: { title: text, progress: (number % 5) / 4 },
        tab: { header: text },
        team: { prefix: text, order: (number % 3) - 1 },
      };
      Object.assign(one.real, changes[one.kind]);
    }

    const topOf = (kind: string, name: string) =>
      made
        .filter((each) => each.kind === kind && each.users.has(name))
        .sort((a, b) => b.priority - a.priority || b.users.get(name)! - a.users.get(name)!)[0];

    async function compare() {
      await server.tick();
      for (const client of clients) {
        await client.roundTrip();
        const [{ hud }, { name }] = [client.game, client.player];
        const sidebar = topOf("sidebar", name);
        expect(hud.sidebar && [hud.sidebar.title, hud.sidebar.lines]).toEqual(
          sidebar ? [sidebar.text, sidebar.lines] : null,
        );
        expect(hud.tabText.header).toBe(topOf("tab", name)?.text ?? "");
        const bars = made.filter(({ kind, users }) => kind === "bar" && users.has(name));
        expect([...hud.bossBars.values()].map(({ title }) => title.plain).sort()).toEqual(
          bars.map(({ text }) => text).sort(),
        );
        const seen = clients
          .map(({ player }) => player)
          .filter((player) => client.player.canSee(player));
        const inTeams = [...hud.teams.values()].flatMap(({ prefix, members }) =>
          [...members].map((member) => prefix.plain + member),
        );
        const tagOf = (name: string) => (topOf("team", name)?.text ?? "") + name;
        expect(inTeams.sort()).toEqual(
          seen
            .filter(({ name }) => topOf("team", name))
            .map(({ name }) => tagOf(name))
            .sort(),
        );
        expect(hud.tabList.sort()).toEqual(
          seen
            .map(({ name, displayName }) => (displayName === name ? tagOf(name) : displayName))
            .sort(),
        );
      }
    }

    const step = fc.tuple(fc.constantFrom(...STEPS), fc.nat(2), fc.nat(999));
    for (const [action, who, number] of fc.sample(step, { seed, numRuns: 300, unbiased: true })) {
      const [{ player }, one, owner] = [clients[who], made[number % made.length], number % 2];
      clock++;
      if (action === "make") make(who % 2, number);
      else if (action === "tick") await compare();
      else if (action === "travel") player.teleport(worlds[owner].spawnLocation);
      else if (action === "vanish") player.visibleByDefault = number % 3 > 0;
      else if (action === "hidePlayer")
        player.setVisibility(clients[number % 3].player, owner ? "hidden" : null);
      else if (action === "rename") player.displayName = owner ? `n${clock}` : null;
      else if (action === "rejoin" && number % 3 === 0) {
        clients[who] = await enter(who);
        for (const { users } of made) users.delete(player.name);
      } else if (action === "reload" && number % 5 === 0) {
        await server.console(`plugin reload P${owner}`);
        plugins[owner] = server.plugin(`P${owner}`);
        made = made.filter((each) => each.owner !== owner);
      } else if (action === "enlist") {
        // Among all that is made, a player would seldom go from one shared team to another.
        const team = made.filter(({ kind }) => kind === "team").at(-1 - owner);
        (team?.real as Team | undefined)?.add(player);
        team?.users.set(player.name, clock);
      } else if (one && action === "show") {
        one.real[one.kind === "team" ? "add" : "show"](player);
        one.users.set(player.name, clock);
      } else if (one && action === "hide") {
        one.real[one.kind === "team" ? "delete" : "hide"](player);
        one.users.delete(player.name);
      } else if (one && action === "change") change(one, number);
      else if (one && action === "remove") {
        one.real.remove();
        made = made.filter((each) => each !== one);
      }
    }
    await compare();

    for (const name of ["P0", "P1"]) await server.console(`plugin disable ${name}`);
    made = [];
    await compare();
    for (const { game } of clients)
      expect([game.hud.objectives.size, game.hud.teams.size]).toEqual([0, 0]);
  },
);
