// One action of the user makes one entry in the browser's history.
// Streamlit pushes up to three on the way to another page, and Back would stop at addresses that never were a study.
if (!window.gammalifeHistory) {
  window.gammalifeHistory = true;
  let acted = false;
  for (const name of ["pointerdown", "pointerup", "click", "keydown", "input", "change", "drop"]) {
    document.addEventListener(name, () => { acted = true; }, true);
  }
  const push = history.pushState.bind(history);
  history.pushState = (...entry) => {
    if (acted) push(...entry);
    else history.replaceState(...entry);
    acted = false;
  };
}
