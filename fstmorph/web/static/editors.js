// The two grammar editors: a draft on one side, and the forms that it gives on the other.

import { Output, afterPause, call } from "./api.js";
import { badge, element, errorBox, fileName, fill, hint, notify, spaced, splitWords } from "./dom.js";
import { addSwitches, readSwitches } from "./switches.js";
import { conjugationTables, paradigmTables, words } from "./tables.js";

export function typeView(section, page) {
  const { lemma, marks } = section.querySelector("form").elements;
  return editor(section, page, {
    kind: "types",
    example: page.info.examples.type,
    render: typeCard,
    fields: () => ({
      lemma: lemma.value,
      marks: marks.value.trim() ? splitWords(marks.value, /[\s,+]+/) : null,
    }),
    opened: ({ inherited }) => fill(section.querySelector(".inherited pre"), inherited),
    restore(parameters) {
      lemma.value = parameters.get("lemma") ?? "";
      marks.value = parameters.get("marks") ?? "";
    },
  });
}

export function templateView(section, page) {
  const form = section.querySelector("form");
  addSwitches(form);
  form.elements.lemma.value = splitWords(page.info.examples.verbs)[0] ?? "";
  return editor(section, page, {
    kind: "templates",
    example: page.info.examples.template,
    render: conjugationTables,
    fields: () => ({ lemma: form.elements.lemma.value, ...readSwitches(form) }),
  });
}

function editor(section, { info, go }, { kind, example, render, fields, opened, restore }) {
  const form = section.querySelector("form");
  const { name, source, save } = form.elements;
  const output = new Output(section.querySelector(".result"));
  const file = info.files[kind];
  // Unsaved edits, by the name that they started from, outlive a look at another name.
  const edits = new Map();
  let shown = null;

  function listNames() {
    fill(name, info[kind].map((value) => element("option", { value }, spaced(value))));
    name.value = shown;
  }

  async function preview() {
    await output.show(`${kind}/preview`, { source: source.value, ...fields() }, render);
  }

  async function open(wanted) {
    name.value = shown = wanted;
    const answer = await output.show(`${kind}/source`, { name: wanted }, () => []);
    if (!answer) return;
    source.value = edits.get(wanted) ?? answer.source;
    opened?.(answer);
    await preview();
  }

  async function saveDraft() {
    try {
      const answer = await call(`${kind}/save`, { source: source.value });
      edits.delete(shown);
      notify(savedMessage(answer));
      info[kind] = (await call("info"))[kind];
      listNames();
    } catch (error) {
      output.clear(errorBox(error));
    }
  }

  const previewSoon = afterPause(preview);
  form.addEventListener("input", ({ target }) => {
    if (target === source) edits.set(shown, source.value);
    if (target !== name) previewSoon();
  });
  name.addEventListener("change", () => go({ name: name.value }));
  save.addEventListener("click", saveDraft);
  window.addEventListener("beforeunload", (event) => file && edits.size && event.preventDefault());
  save.disabled = !file;
  fill(form.querySelector(".target"),
    file ? `to ${fileName(file)}` : ["To save, start with ", element("code", {}, `--${kind} FILE`)]);
  listNames();

  return (parameters) => {
    const wanted = parameters.get("name") ?? shown ?? (example || info[kind][0]);
    if (!wanted) return output.clear(hint(`This archive's grammar has no ${kind}.`));
    if (wanted !== shown || parameters.has("lemma")) restore?.(parameters);
    return wanted === shown && source.value ? preview() : open(wanted);
  };
}

function savedMessage({ file, changed, also_declared_in: others = [] }) {
  if (!changed) return `${fileName(file)} says this already`;
  const saved = `Saved to ${fileName(file)}. Look-up uses it once you compile that grammar.`;
  return others.length ? `${saved} First remove the old declaration from ${others.join(", ")}.` : saved;
}

function typeCard({ lemma, lexical, entry, tables, added, removed }) {
  const isAdded = ({ text, code }) => added.some((one) => one.text === text && one.code === code);
  return element("article", { class: "card" },
    element("div", { class: "title" },
      element("h2", {}, words("span", {}, lemma), badge(lexical)),
      element("code", {}, entry)),
    paradigmTables(tables, (form) => (isAdded(form) ? "differs" : "")),
    added.length > 0 &&
      hint(element("span", { class: "form differs" }, "These forms"), " are new in the draft."),
    removed.length > 0 &&
      hint("No longer given: ", removed.map(({ text, code }) => [words("del", { title: code }, text), " "])));
}
