// Elements are built here and nowhere else. A string only ever becomes a text node.

export function element(name, attributes = {}, ...children) {
  const node = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(key, value);
    else if (isShown(value)) node.setAttribute(key, value === true ? "" : value);
  }
  return fill(node, children);
}

/** Replace a node's children. Arrays are flattened; false, null and "" are left out. */
export function fill(node, ...children) {
  node.replaceChildren(...children.flat(Infinity).filter(isShown));
  return node;
}

function isShown(value) {
  return value !== false && value !== null && value !== undefined && value !== "";
}

export function classes(flags) {
  return Object.keys(flags).filter((name) => flags[name]).join(" ");
}

export function link(view, parameters, ...children) {
  return element("a", { href: `#${view}?${new URLSearchParams(parameters)}` }, children);
}

export function badge(text, kind = "") {
  return element("span", { class: `badge ${kind}` }, text);
}

export function hint(...children) {
  return element("p", { class: "hint" }, children);
}

export function errorBox(error) {
  return element("p", { class: "error", role: "alert" }, error.message);
}

export function spaced(name) {
  return name.replaceAll("_", " ");
}

export function fileName(path) {
  return path.split(/[\\/]/).pop();
}

export function splitWords(text, separators = /[\s,]+/) {
  return text.split(separators).filter(Boolean);
}

/** Wire up a form with one text area and a button for an example, and return the text area. */
export function textForm(form, example, submit) {
  const input = form.elements.text;
  form.addEventListener("submit", submit);
  input.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
  });
  form.elements.example.hidden = !example;
  form.elements.example.addEventListener("click", () => {
    input.value = example;
    form.requestSubmit();
  });
  return input;
}

let noticeTimer;

export function notify(message) {
  const notice = document.getElementById("notice");
  notice.textContent = message;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => (notice.textContent = ""), 4000 + 50 * message.length);
}
