// Talking to the daemon, and small helpers. Users' text reaches the page only as textContent.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const count = (number, noun) => `${number.toLocaleString()} ${noun}${number === 1 ? "" : "s"}`;

export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1);

let token = "";

async function read(response) {
  if (!response.ok) throw new Error(sentence(await response.text()));
  return response.json();
}

export const get = async (path) => read(await fetch(path, { cache: "no-store" }));

export async function getSetup() {
  const setup = await get("/api/setup");
  token = setup.token;
  return setup;
}

// `fields` are the lines of a ticket. The token is new after each start of the daemon.
export async function post(path, fields, data = "", signal = undefined) {
  const send = () => {
    const lines = Object.entries({ token, ...fields }).map(
      ([name, value]) => `${name}=${String(value).replace(/[\r\n]/g, " ")}\n`,
    );
    return fetch(path, { method: "POST", body: new Blob([...lines, "\n", data]), signal });
  };
  const response = await send();
  if (response.status !== 403) return read(response);
  await getSetup();
  return read(await send());
}
