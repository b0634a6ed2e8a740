import { Output } from "./api.js";
import { badge, classes, element, fill, hint, link, spaced, textForm } from "./dom.js";
import { describeGroup, words } from "./tables.js";

const STEPS = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity };

export function textView(section, { info, openAdder }) {
  const output = new Output(section.querySelector(".result"));
  let analysed = "";
  let selectedStart = null;

  async function analyse(text) {
    analysed = text;
    await output.show("tag", { text }, render);
  }

  const input = textForm(section.querySelector("form"), info.examples.text, () => {
    selectedStart = null;
    analyse(input.value);
  });

  function render({ sentences }) {
    if (!sentences.length) return hint("The text has no words.");
    const details = element("aside", { class: "card details", "aria-label": "The selected word" },
      hint("Select a word to see its readings. The arrow keys move between words."));
    const buttons = [];
    let current;

    function tokenButton(sentence, index) {
      const token = sentence.tokens[index];
      const select = () => {
        current.tabIndex = -1;
        current.classList.remove("selected");
        current = button;
        current.tabIndex = 0;
        current.classList.add("selected");
        selectedStart = token.start;
        fill(details, tokenDetails(sentence, index)).classList.add("filled");
        button.scrollIntoView({ block: "nearest" });
      };
      // Under a pointer, nothing may move before the click is complete.
      const focus = () => button.matches(":focus-visible") && select();
      const click = () => {
        select();
        if (isUnknown(token)) openAdder(token.text, analysed);
      };
      const button = element("button",
        { type: "button", tabindex: -1, class: tokenClasses(sentence, index), focus, click },
        tokenLines(sentence, index));
      buttons.push(button);
      if (!current || token.start === selectedStart) current = button;
      return button;
    }

    const keydown = (event) => {
      if (!(event.key in STEPS) || event.altKey) return;
      event.preventDefault();
      const next = buttons.indexOf(current) + STEPS[event.key];
      buttons[Math.max(0, Math.min(buttons.length - 1, next))].focus({ focusVisible: true });
    };
    const lines = sentences.map((sentence) =>
      element("div", { class: "sentence" }, phrases(sentence, (index) => tokenButton(sentence, index))));
    current.tabIndex = 0;
    return [
      summary(sentences),
      element("div", { class: "beside" }, element("div", { class: "card", keydown }, lines), details),
    ];
  }

  return async (_, hasLexiconChanged) => {
    if (!analysed) return;
    const wasInText = hasLexiconChanged && output.node.contains(document.activeElement);
    await analyse(analysed);
    if (wasInText) output.node.querySelector(".token[tabindex='0']")?.focus();
  };
}

function isUnknown({ kind, analyses }) {
  return ["word", "hyphenated"].includes(kind) && analyses.every((reading) => reading.guessed);
}

function spanAt(spans, index) {
  return spans.find((span) => span.indices.includes(index));
}

function nameAt(sentence, index) {
  return spanAt(sentence.entities, index) ?? spanAt(sentence.multiwords, index);
}

function tagOf({ lexical, code }) {
  return code ? `${lexical}:${code}` : lexical;
}

function tokenClasses(sentence, index) {
  const token = sentence.tokens[index];
  const name = nameAt(sentence, index);
  return classes({
    token: true,
    unknown: isUnknown(token),
    entity: name,
    opens: name?.indices[0] === index,
    closes: name?.indices.at(-1) === index,
  });
}

function tokenLines(sentence, index) {
  const token = sentence.tokens[index];
  const { analysis } = token;
  const name = nameAt(sentence, index);
  const shortTag = analysis && tagOf({ ...analysis, lexical: analysis.lexical.split("+")[0] });
  return [
    element("span", { class: "label" }, name?.indices[0] === index && name.label),
    words("span", { class: "text" }, element("span", {}, token.text)),
    words("span", { class: "lemma" }, analysis?.lemma),
    element("span", { class: "tag" }, shortTag, isUnknown(token) && " ?"),
  ];
}

/** The tokens, with each unbroken run of a verb group or a chunk under one bracket. */
function phrases(sentence, tokenButton) {
  const runs = [];
  sentence.tokens.forEach((_, index) => {
    const span = spanAt(sentence.verb_groups, index) ?? spanAt(sentence.chunks, index);
    if (span && runs.at(-1)?.span === span) runs.at(-1).indices.push(index);
    else runs.push({ span, indices: [index] });
  });
  return runs.map(({ span, indices }) => {
    const group = span?.readings?.[0];
    const isContinued = span && span.indices[0] !== indices[0];
    return element("div", { class: classes({ phrase: true, verb: group, chunk: span && !group }) },
      element("div", { class: "tokens" }, indices.map(tokenButton)),
      element("div", { class: "bracket" }, isContinued ? "…" : group ? groupLabel(group) : span?.label));
  });
}

function groupLabel({ mood, tense, voice }) {
  const label = mood === "indicative" ? tense : tense === "present" ? mood : `${mood} ${tense}`;
  return spaced(voice === "active" ? label : `${label} ${voice}`);
}

function summary(sentences) {
  const count = (layer) => sentences.reduce((sum, sentence) => sum + sentence[layer].length, 0);
  const unknown = sentences.flatMap((sentence) => sentence.tokens).filter(isUnknown).length;
  return element("p", { class: "summary", role: "status" },
    badge(`Entities ${count("entities")}`, "entity"),
    badge(`Verb groups ${count("verb_groups")}`, "verb"),
    badge(`Chunks ${count("chunks")}`, "chunk"),
    badge(`Unknown words ${unknown}`, "warning"),
    unknown > 0 && element("span", { class: "hint" }, "Click a word with a wavy line to add it."));
}

function tokenDetails(sentence, index) {
  const token = sentence.tokens[index];
  const chosen = JSON.stringify(token.analysis);
  const others = token.analyses.filter((reading) => JSON.stringify(reading) !== chosen);
  const reading = (one) =>
    element("div", {},
      words("span", {}, one.lemma), " ", element("code", {}, tagOf(one)),
      one.guessed && [" ", badge("guessed", "warning")]);
  const within = (layer, describe) => {
    const span = spanAt(sentence[layer], index);
    return span && [words("span", {}, span.text), " ", element("small", {}, describe(span))];
  };
  const facts = {
    Reading: token.analysis && reading(token.analysis),
    "Other readings": others.length > 0 && others.map(reading),
    Treebank: [
      words("span", {}, token.lemma), " ",
      element("code", {}, `${token.upos} ${token.xpos} ${token.feats.replace(/^_$|\|/g, " ")}`),
    ],
    Entity: within("entities", (span) => `${span.lemma}, ${span.label}`),
    "Multiword entry": within("multiwords", (span) => `${span.analysis.lemma}, ${tagOf(span.analysis)}`),
    "Verb group": within("verb_groups", (span) => describeGroup(span.readings[0])),
    Chunk: within("chunks", (span) => `${span.lemma}, ${span.definite ? "definite" : "indefinite"}`),
  };
  const click = ({ target }) => target.closest(".details").classList.remove("filled");
  const rows = Object.entries(facts).filter(([, value]) => value);
  return [
    element("div", { class: "title" },
      element("h2", {}, words("span", {}, token.text), badge(spaced(token.kind))),
      token.analysis && link("word", { word: token.text }, "Paradigm"),
      element("button", { type: "button", class: "dismiss", "aria-label": "Close", click }, "×")),
    element("dl", {}, rows.map(([name, value]) => [element("dt", {}, name), element("dd", {}, value)])),
  ];
}
