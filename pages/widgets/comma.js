// A browser's number box drops a comma, so that 5,5 would become 55. Here a comma is a decimal mark.
// Where it may just as well part thousands, as in 250,000, the number is refused and the old one stays.
if (!window.gammalifeComma) {
  window.gammalifeComma = true;
  let before = "", marks = "";
  const listen = (name, handle) => document.addEventListener(name, (event) => {
    if (event.target.type === "number") handle(event, event.target);
  }, true);
  const start = (_, box) => { before = box.value; marks = ""; };
  const commit = (event, box) => {
    if (!marks.includes(",") || !(marks.length > 1 || /^-?[1-9]\d{0,2}\.\d{3}$/.test(box.value))) return start(event, box);
    if (event.type === "keydown") event.stopPropagation();
    marks = "";
    Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set.call(box, before);
    box.dispatchEvent(new Event("input", { bubbles: true }));
    box.setCustomValidity("Not taken: that comma may mark decimals or thousands. Type it as 1250 or as 1.25.");
    setTimeout(() => box.reportValidity());
  };
  listen("focusin", start);
  listen("focusout", commit);
  listen("keydown", (event, box) => event.key === "Enter" && commit(event, box));
  listen("beforeinput", (event) => {
    const typed = event.data ?? "";
    if (typed.includes(",")) {
      event.preventDefault();
      const earlier = marks;
      document.execCommand("insertText", false, typed.replaceAll(",", "."));
      marks = earlier;
    }
    marks += typed.replace(/[^.,]/g, "");
  });
  listen("input", (event, box) => {
    box.setCustomValidity("");
    if (!box.value.includes(".") && !/[.,]/.test(event.data ?? "")) marks = "";
  });
}
