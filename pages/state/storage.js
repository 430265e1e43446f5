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
  // Another tab may save a part. This one learns of it once that tab rests, or is left.
  const catchUp = () => {
    if (page.stale) answer(true);
    page.stale = false;
  };
  window.onfocus = catchUp;
  window.onstorage = ({ key }) => {
    if (!key?.startsWith(PREFIX)) return;
    page.stale = true;
    clearTimeout(page.timer);
    page.timer = setTimeout(catchUp, 1000);
  };
  // A restarted server knows no widget until the page has run, and would drop the first edit.
  const app = document.querySelector("[data-test-connection-state]");
  page.watch?.disconnect();
  page.watch = new MutationObserver(() => {
    if (app.dataset.testConnectionState === "CONNECTED") setTimeout(() => answer(true));
  });
  if (app) page.watch.observe(app, { attributeFilter: ["data-test-connection-state"] });
}
