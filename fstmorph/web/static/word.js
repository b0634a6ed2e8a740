import { Output } from "./api.js";
import { badge, element, fill, hint, link, splitWords } from "./dom.js";
import { describeGroup, formsOf, paradigmTables, words } from "./tables.js";

export function wordView(section, { info, go, openAdder }) {
  const form = section.querySelector("form");
  const output = new Output(section.querySelector(".result"));
  const examples = splitWords(info.examples.words).map((word) => link("word", { word }, word));
  fill(section.querySelector(".examples"), examples.length > 0 && "Try", examples);

  form.addEventListener("submit", () => go({ word: form.elements.word.value.trim() }));

  function render({ word, readings, paradigms, verb_groups: groups }) {
    const isListed = readings.some((reading) => !reading.guessed);
    if (groups.length && !isListed) return groupsCard(groups);
    return [
      !isListed &&
        element("p", { class: "callout" },
          element("span", {},
            words("b", {}, word), " is not in the lexicon.",
            readings.length > 0 && " These readings are guesses."),
          element("button", { type: "button", click: () => openAdder(word) }, "Add it")),
      groups.length > 0 && groupsCard(groups),
      readings.length > 0 && readingsCard(readings),
      paradigms.map((paradigm) => paradigmCard(paradigm, readings, info)),
    ];
  }

  return (parameters) => {
    const word = parameters.get("word") ?? "";
    form.elements.word.value = word;
    if (word) output.show("analyze", { word }, render);
    else output.clear();
  };
}

function readingsCard(readings) {
  const heads = ["Lemma", "Tag", "Form", "Universal Dependencies", "BulTreeBank"];
  const rows = readings.map(({ lemma, lexical, code, description, tagsets }) =>
    element("tr", {},
      words("td", {}, lemma),
      element("td", {}, element("code", {}, code ? `${lexical}:${code}` : lexical)),
      element("td", {}, description),
      element("td", { class: "optional" },
        element("code", {}, tagsets.upos, " ", tagsets.feats?.replaceAll("|", " "))),
      element("td", { class: "optional" }, element("code", {}, tagsets.btb))));
  const head = heads.map((name, index) =>
    element("th", { scope: "col", class: index > 2 && "optional" }, name));
  return element("div", { class: "card scroll" },
    element("table", { class: "readings", "aria-label": "Readings" },
      element("thead", {}, element("tr", {}, head)),
      element("tbody", {}, rows)));
}

function groupsCard(groups) {
  return element("ul", { class: "card plain" },
    groups.map((group) =>
      element("li", {},
        link("verb", { lemma: group.lemma }, words("span", {}, group.lemma)),
        " ", describeGroup(group))));
}

function partnersLine(partners) {
  return element("p", { class: "partners" }, "Other aspect: ",
    partners.map((word, index) => [index > 0 && ", ", link("word", { word }, words("span", {}, word))]));
}

function paradigmCard(paradigm, readings, info) {
  const { lemma, lexical, type, marks, guessed, tables, aspect_partners: partners } = paradigm;
  const own = readings.filter((one) => one.lemma === lemma && one.lexical === lexical);
  const isAsked = ({ code }) => own.some((reading) => reading.code === code);
  // Of a cell's doublets, only the one that was typed is picked out.
  const isTyped = ({ text }) => text.toLowerCase() === own[0].form.toLowerCase();
  const exact = formsOf(paradigm).some(isTyped);
  const classOf = (form) => (isAsked(form) && (!exact || isTyped(form)) ? "asked" : "");
  const isVerb = lexical.split("+")[0] === "V";
  const alternates = formsOf(paradigm).some((form) => form.alternating.length);
  return element("article", { class: "card" },
    element("div", { class: "title" },
      element("h2", {}, words("span", {}, lemma), badge(lexical), guessed && badge("guessed", "warning")),
      element("span", { class: "links" },
        isVerb && info.templates.length > 0 && link("verb", { lemma }, "All tenses"),
        info.types.includes(type) &&
          link("type", { name: type, lemma, marks: marks.join("+") }, `Type ${type}`))),
    partners.length > 0 && partnersLine(partners),
    paradigmTables(tables, classOf),
    alternates && hint(element("mark", {}, "Highlighted"), " letters alternate."));
}
