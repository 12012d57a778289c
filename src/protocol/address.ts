/** The WebSocket address that `address` stands for. It may be an HTTP one, and may leave out `/play`. */
export function playUrl(address: string | URL): string {
  const text = String(address).replace(/^http/i, "ws");
  if (!/^wss?:\/\//i.test(text) || !URL.canParse(text)) {
    throw new TypeError(`"${address}" is not a server's address. Write it as ws://HOST:PORT/play.`);
  }
  const url = new URL(text);
  if (url.pathname === "/") url.pathname = "/play";
  url.hash = "";
  return url.href;
}
