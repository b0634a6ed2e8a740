// Starts the page, and shows the view that the address names: #word?word=...

import { adder } from "./adder.js";
import { call } from "./api.js";
import { errorBox, fill } from "./dom.js";
import { templateView, typeView } from "./editors.js";
import { phraseView } from "./phrase.js";
import { proofView } from "./proof.js";
import { textView } from "./text.js";
import { verbView } from "./verb.js";
import { wordView } from "./word.js";

// Each sets its section up, and returns the function that shows it for the address's parameters.
const VIEWS = {
  word: wordView,
  phrase: phraseView,
  verb: verbView,
  text: textView,
  proof: proofView,
  type: typeView,
  template: templateView,
};

function start(info) {
  const views = new Map();
  const dialog = document.getElementById("adder");
  const openAdder = adder(dialog, info, () => route(true));
  let current = null;

  function route(hasLexiconChanged = false) {
    const [wanted, query] = location.hash.slice(1).split("?");
    const name = views.has(wanted) ? wanted : "word";
    for (const [other, { section, tab }] of views) {
      section.hidden = other !== name;
      tab.setAttribute("aria-current", other === name ? "page" : "false");
    }
    const { show, tab } = views.get(name);
    // A tab leads back to where its view was left.
    tab.hash = query ? `${name}?${query}` : name;
    document.title = `${tab.textContent} · fstmorph`;
    show(new URLSearchParams(query), hasLexiconChanged);
    if (name !== current) {
      current = name;
      window.scrollTo(0, 0);
      if (!query) firstField().focus();
    }
  }

  function go(parameters) {
    const hash = `#${current}?${new URLSearchParams(parameters)}`;
    if (hash === location.hash) route();
    else location.hash = hash;
  }

  function firstField() {
    return views.get(current).section.querySelector("input, textarea");
  }

  for (const [name, setUp] of Object.entries(VIEWS)) {
    const section = document.getElementById(`${name}-view`);
    const tab = document.querySelector(`nav a[href="#${name}"]`);
    views.set(name, { section, tab, show: setUp(section, { info, go, openAdder }) });
  }
  document.body.dataset.language = info.examples.language;
  for (const field of document.querySelectorAll("input.words, input.code, textarea")) {
    Object.assign(field, { lang: info.examples.language, spellcheck: false });
    Object.assign(field, { autocapitalize: "none", autocomplete: "off" });
  }
  document.getElementById("add-word").addEventListener("click", () => openAdder());
  document.addEventListener("keydown", (event) => {
    if (event.key === "/" && !dialog.open && !event.target.matches("input, textarea, select")) {
      event.preventDefault();
      firstField().focus();
      if (firstField().matches("input")) firstField().select();
    }
  });
  window.addEventListener("hashchange", () => route());
  route();
}

document.addEventListener("submit", (event) => event.preventDefault());
call("info").then(start, (error) => fill(document.getElementById("start-up"), errorBox(error)));
