// A number box is made anew when its slider has moved. If the user has begun to type in the old one
// by then, the new one takes over the focus and the text.
if (!window.gammalifeTyping) {
  window.gammalifeTyping = true;
  let box = null, label = "", text = null;
  const watch = new MutationObserver(() => {
    if (!box || box.isConnected) return;
    const next = [...document.querySelectorAll('input[type="number"]')].find((one) => one.ariaLabel?.startsWith(label));
    if (!next) return;
    const typed = text;
    next.focus();
    next.select();
    if (typed !== null) document.execCommand("insertText", false, typed);
  });
  document.addEventListener("focusin", ({ target }) => {
    box = target.type === "number" && target.ariaLabel ? target : null;
    text = null;
    if (!box) return watch.disconnect();
    label = box.ariaLabel.split(" :orange-badge")[0];
    watch.observe(document.body, { childList: true, subtree: true });
  }, true);
  document.addEventListener("input", ({ target }) => { if (target === box) text = box.value; }, true);
  document.addEventListener("keydown", ({ key }) => { if (key === "Enter") text = null; }, true);
  document.addEventListener("pointerdown", ({ target }) => { if (target !== box) box = null; }, true);
}
