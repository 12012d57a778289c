import { queryPostgres } from "../support/services.js";

/** Each player's coins by name, as the database holds them. */
export async function storedCoins(url: string): Promise<Record<string, number>> {
  const rows = await queryPostgres(
    url,
    "SELECT name, value FROM player_data JOIN accounts ON id = player_id WHERE part LIKE '%purse'",
  );
  return Object.fromEntries(rows.map(({ name, value }) => [name, JSON.parse(value).coins]));
}
