// Paradigms and conjugations as tables.

import { badge, element, hint, spaced } from "./dom.js";

export function words(name, attributes, ...children) {
  const lang = document.body.dataset.language;
  return element(name, { ...attributes, lang, class: `words ${attributes.class ?? ""}` }, children);
}

export function formsOf(paradigm) {
  return paradigm.tables.flatMap((table) => table.rows.flatMap((row) => row.cells.flat()));
}

/** `classOf` gives a form's class, for picking some forms out. */
export function paradigmTables(tables, classOf = () => "") {
  return element("div", { class: "tables" }, tables.map((table) => paradigmTable(table, classOf)));
}

function paradigmTable({ title, columns, rows }, classOf) {
  const heads = columns.map((column) => element("th", { scope: "col" }, column));
  const body = rows.map(({ label, cells }) =>
    element("tr", {},
      element("th", { scope: "row" }, label),
      cells.map((forms) => cell(forms.map((one) => form(one, classOf(one)))))));
  return element("div", { class: columns.length > 2 ? "scroll broad" : "scroll" },
    element("table", {},
      title && element("caption", {}, title),
      heads.length > 0 && element("thead", {}, element("tr", {}, element("td"), heads)),
      element("tbody", {}, body)));
}

function cell(forms) {
  return element("td", {}, forms.length ? forms : element("span", { class: "gap" }, "–"));
}

function form({ text, code, note, alternating, rare }, kind) {
  // The server counts code points, and JavaScript's strings do not.
  const letters = Array.from(text);
  const parts = [];
  let done = 0;
  for (const [start, end] of alternating) {
    const marked = letters.slice(start, end).join("");
    parts.push(letters.slice(done, start).join(""));
    parts.push(element("mark", { title: !marked && "A letter drops out here" }, marked));
    done = end;
  }
  parts.push(letters.slice(done).join(""));
  return element("div", {},
    words("span", { class: `form ${kind}${rare ? " rare" : ""}`, title: code }, parts),
    note && [" ", element("small", {}, note)],
    rare && [" ", element("small", { title: "Regular, but not in use" }, "rare")]);
}

export function conjugationTables({ lemma, guessed, tenses }) {
  const moods = [...new Set(tenses.map((block) => block.mood))];
  return [
    element("h2", {}, words("span", {}, lemma), guessed && badge("guessed", "warning")),
    !tenses.length && hint("The verb has no forms with these switches."),
    moods.map((mood) =>
      element("article", { class: "card" },
        element("h3", {}, mood),
        element("div", { class: "tenses" },
          tenses.filter((block) => block.mood === mood).map(tenseTable)))),
  ];
}

function tenseTable({ tense, cells }) {
  const rows = cells.map(({ person, number, forms }) =>
    element("tr", {},
      element("th", { scope: "row" }, `${person} ${number === "s" ? "sg" : "pl"}`),
      cell(forms.map((text) => words("div", { class: "form" }, text)))));
  return element("table", {}, element("caption", {}, spaced(tense)), element("tbody", {}, rows));
}

export function describeGroup(group) {
  const subject = `${group.person}${group.number}${group.gender ?? ""}`;
  const switches = ["reflexive", "negative", "question"].filter((name) => group[name]);
  return [group.mood, spaced(group.tense), group.voice, subject, ...switches].join(", ");
}
