import type { Credentials } from "#internal/server/gateway.js";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { onEachBackend } from "./backends.js";
import { openDatabase } from "./open.js";

const UUID = "11111111-2222-4333-8444-555555555555";
const token = (token: string | null = null): Credentials => ({ kind: "token", token });
const mojang = (subject = UUID): Credentials => ({ kind: "verified", issuer: "mojang", subject });
const jwt = (subject: string): Credentials => ({ kind: "verified", issuer: "jwt", subject });
const offline: Credentials = { kind: "offline" };

async function open(url?: string) {
  const { database, directory } = await openDatabase(url);
  const logIn = async (...args: Parameters<typeof database.accounts.authenticate>) => {
    const result = await database.accounts.authenticate(...args);
    if ("refused" in result) throw new Error(result.refused);
    return result;
  };
  return { database, directory, accounts: database.accounts, logIn };
}

test("only a token's hash is stored", async () => {
  const { database, directory, logIn } = await open();
  const secret = (await logIn("Robin", token())).token!;
  await database.backup(join(directory, "copy.db"));
  const bytes = readFileSync(join(directory, "copy.db"), "latin1");
  expect(bytes).not.toContain(secret);
  expect(bytes).toContain(createHash("sha256").update(secret).digest("hex"));
});

onEachBackend((newSite) => {
  const fresh = async () => open((await newSite()).url);

  test("the first login claims a name in every case, and later ones need its token", async () => {
    const { accounts, logIn } = await fresh();
    const first = await logIn("Robin", token());
    expect(await logIn("ROBIN", token(first.token))).toEqual({ ...first, created: false });
    for (const stranger of [token(), token(""), token("guess"), offline]) {
      await expect(logIn("robin", stranger)).rejects.toThrow("The name Robin is taken");
    }
    const newToken = await accounts.reset(first.account.id);
    await expect(logIn("Robin", token(first.token))).rejects.toThrow("taken");
    expect((await logIn("Robin", token(newToken))).account).toEqual(first.account);
  });

  test("of many who claim a name at once, one gets it", async () => {
    const { logIn } = await fresh();
    const claims = await Promise.allSettled(
      Array.from({ length: 10 }, () => logIn("Robin", token())),
    );
    expect(claims.filter(({ status }) => status === "fulfilled")).toHaveLength(1);
    const same = await Promise.all(Array.from({ length: 10 }, () => logIn("Sam", mojang())));
    expect(same.map(({ account }) => account)).toEqual(Array(10).fill({ id: UUID, name: "Sam" }));
  });

  test("a name must be 3 to 16 letters, digits or underscores", async () => {
    const { accounts, logIn } = await fresh();
    for (const name of ["ab", "a".repeat(17), "a b c", "größe", "abc\n", "ab\0c"]) {
      await expect(logIn(name, token())).rejects.toThrow("3 to 16 letters");
      await expect(accounts.create(name)).rejects.toThrow("3 to 16 letters");
      expect(await accounts.find(name)).toBeNull();
    }
    expect((await logIn("é", jwt("1"))).account.name).toBe("___");
  });

  test("a verified login keeps its account through renames, with a suffix if its name is held", async () => {
    const { accounts, logIn } = await fresh();
    await logIn("SixteenLetters_x", token());
    expect((await logIn("Robin", mojang())).account).toEqual({ id: UUID, name: "Robin" });
    expect((await logIn("robin", jwt(UUID))).account.name).toBe("robin_1");
    expect((await logIn("Robin", jwt("other"))).account.name).toBe("Robin_2");
    expect((await logIn("robin", jwt(UUID))).account.name).toBe("robin_1");

    const renamed = await logIn("SixteenLetters_x", mojang(UUID.replaceAll("-", "")));
    expect(renamed.account).toEqual({ id: UUID, name: "SixteenLetters_1" });
    expect((await logIn("robin", jwt(UUID))).account.name).toBe("robin");
    expect(await accounts.find(UUID)).toEqual(renamed.account);
    for (const stranger of [token(), offline]) {
      await expect(logIn("SixteenLetters_1", stranger)).rejects.toThrow("taken");
    }
  });

  test("an offline account opens by name, to offline logins only, until it gets a token", async () => {
    const { accounts, logIn } = await fresh();
    const { account } = await logIn("Robin", offline);
    expect((await logIn("robin", offline)).account).toEqual(account);
    await expect(logIn("Robin", token())).rejects.toThrow("taken");
    expect((await logIn("Robin", mojang())).account.id).not.toBe(account.id);
    await accounts.reset(account.id);
    await expect(logIn("Robin", offline)).rejects.toThrow("taken");
  });

  test("the limit on new accounts does not stop old ones", async () => {
    const { logIn } = await fresh();
    const never = () => false;
    for (const credentials of [token(), offline, mojang()]) {
      await expect(logIn("Robin", credentials, never)).rejects.toThrow("Too many new accounts");
    }
    await logIn("Robin", mojang());
    expect((await logIn("Robin", mojang(), never)).created).toBe(false);
  });

  test("discarding frees only the name of a login that never got its new token", async () => {
    const { accounts, logIn } = await fresh();
    const old = await logIn("A_old", token((await accounts.create("A_old"))!.token));
    for (const each of [old, await logIn("A_new", token()), await logIn("A_java", mojang())]) {
      await accounts.discard(each);
    }
    await logIn("Abc", offline);
    expect(await accounts.namesStartingWith("a_", 10)).toEqual(["A_java", "A_old"]);
    expect(await accounts.create("a_OLD")).toBeNull();
  });
});
