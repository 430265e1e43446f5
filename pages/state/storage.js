// Keeps values in the browser's own storage for the server. See storage.py.
const PREFIX = "gammalife:";
const storeOf = (key) => (key.startsWith("tab:") ? sessionStorage : localStorage);
const page = (window.gammalifeStorage ??= { answered: "", stale: false });

function everything() {
  const items = {};
  for (const store of [localStorage, sessionStorage]) {
    for (const key of Object.keys(store).filter((key) => key.startsWith(PREFIX))) {
      items[key.slice(PREFIX.length)] = store.getItem(key);
    }
  }
  return items;
}

export default function ({ data: bytes, setTriggerValue }) {
  const data = JSON.parse(new TextDecoder().decode(bytes));
  const answer = (evenIfEmpty) => {
    let items = {};
    try {
      items = everything();
    } catch {} // A browser may forbid storage. The first write then reports that.
    if (evenIfEmpty || Object.keys(items).length) setTriggerValue("stored", items);
  };
  const request = `${data.session}:${data.awaited}`;
  if (!data.arrived && page.answered !== request) {
    page.answered = request;
    answer(data.awaited);
  }
  for (const [key, text] of Object.entries(data.writes)) {
    try {
      if (text === null) storeOf(key).removeItem(PREFIX + key);
      else storeOf(key).setItem(PREFIX + key, text);
    } catch {
      if (!data.refused) setTriggerValue("refused", true);
    }
  }
  // Another tab may save a part. This one learns of it when the user comes back.
  window.onstorage = () => { page.stale = true; };
  window.onfocus = () => {
    if (page.stale) answer(true);
    page.stale = false;
  };
}
