import re
from concurrent.futures import ThreadPoolExecutor

import pytest

import fstmorph
from fstmorph.formats.decoding import read_folder
from fstmorph.grammar.loading import parse_grammar
from fstmorph.grammar.verbs.syntax import read_verbs
from fstmorph.rules.book import RuleBook

ENTRY = "шмръцкач,N(квадрат)+M+H"
LEXICON = "моите думи.dic"
NEW_TYPE = "type N(шмръц) : masculine\n  p = lemma +ища\n"
NEW_FUTURE = "form indicative future\n  ще да (се) <пиша>\n"


@pytest.fixture(scope="module")
def app(workspace):
    from fstmorph.web.app import create_app

    return create_app(workspace)


def caller(app):
    def call(route, /, status=200, **fields):
        response = app.test_client().post(f"/api/v1/{route}", json=fields)
        assert response.status_code == status, response.json
        return response.json

    return call


@pytest.fixture
def call(app, files):
    return caller(app)


def caller_for(**options):
    from fstmorph.services.workbench.workspace import Workspace
    from fstmorph.web.app import create_app

    return caller(create_app(Workspace(**options)))


def cells(paradigm):
    found = {}
    for table in paradigm["tables"]:
        for row in table["rows"]:
            for form in (form for cell in row["cells"] for form in cell):
                found.setdefault(form["code"], []).append(form["text"])
    return found


def tense(answer, name, mood="indicative"):
    [block] = [one for one in answer["tenses"] if (one["mood"], one["tense"]) == (mood, name)]
    return [", ".join(cell["forms"]) for cell in block["cells"]]


def test_analyze(call):
    answer = call("analyze", word=" гърците ")
    [reading], [paradigm] = answer["readings"], answer["paradigms"]
    assert (reading["lemma"], reading["code"], reading["guessed"]) == ("грък", "pd", False)
    assert reading["tagsets"]["upos"] == "NOUN"
    assert paradigm["type"] == "N(грък)"
    assert cells(paradigm)["sl"] == ["гъркът"]


def test_analyze_homonyms_guesses_and_verb_groups(call):
    assert {one["lemma"] for one in call("analyze", word="води")["paradigms"]} >= {"вода", "водя"}
    guess = call("analyze", word="шмръцкачите")["paradigms"][0]
    assert (guess["guessed"], guess["entry"]) == (True, None)
    assert call("analyze", word="щях да чета")["verb_groups"][0]["tense"] == "future_in_past"


def test_conjugate_with_switches(call):
    answer = call("conjugate", lemma="мия", reflexive=True, negative=True, question=True)
    assert tense(answer, "future")[0] == "няма ли да се мия"
    assert tense(answer, "perfect")[2] == "не се ли е мил"
    assert tense(call("conjugate", lemma="чета", gender="f"), "perfect")[0] == "чела съм"


@pytest.mark.parametrize(
    ("typed", "present"),
    [("четохме", "чета"), ("щях да чета", "чета"), ("мия се", "мия се"), ("съм", "съм")],
)
def test_a_verb_is_found_from_any_form(call, typed, present):
    assert tense(call("conjugate", lemma=typed), "present")[0] == present


def test_an_unlisted_verb_is_guessed_and_a_noun_is_refused(call):
    answer = call("conjugate", lemma="шмръцкирам")
    assert (answer["guessed"], tense(answer, "future")[1]) == (True, "ще шмръцкираш")
    assert "not a verb" in call("conjugate", 400, lemma="прозорец")["error"]


def test_tag(call):
    text = "😀 Иван Петров ще купи новата книга."
    [sentence] = call("tag", text=text)["sentences"]
    assert [text[one["start"] : one["end"]] for one in sentence["entities"]] == ["Иван Петров"]
    assert [one["text"] for one in sentence["verb_groups"]] == ["ще купи"]
    assert "новата книга" in [one["text"] for one in sentence["chunks"]]


def test_suggest_uses_the_text(call):
    text = "Шмръцкачите дойдоха. Видях шмръцкачите, а шмръцкачът спеше."
    answer = call("suggest", word="Шмръцкачите", text=text)
    best = answer["suggestions"][0]
    assert (answer["word"], answer["listed"]) == ("шмръцкачите", False)
    assert (best["lemma"], best["attested"]) == ("шмръцкач", ["шмръцкачите", "шмръцкачът"])


def test_a_saved_entry_is_in_effect_at_once(call, files):
    assert cells(call("entries/preview", entry=ENTRY))["pd"] == ["шмръцкачите"]
    assert not list(files.iterdir())
    assert call("entries/save", entry=ENTRY)["changed"]
    assert not call("entries/save", entry="шмръцкач , N(квадрат)+H+M/again")["changed"]
    assert (files / LEXICON).read_text("utf-8") == f"/ fstmorph-lexicon 1\n{ENTRY}\n"
    assert [one["entry"] for one in call("analyze", word="шмръцкачите")["paradigms"]] == [ENTRY]
    token = call("tag", text="шмръцкачът спи")["sentences"][0]["tokens"][0]
    assert not token["analysis"]["guessed"]
    assert fstmorph.load(extra=files / LEXICON).generate("шмръцкач", "p") == ["шмръцкачи"]


def test_edits_from_outside_are_loaded_and_kept(call, files):
    (files / LEXICON).write_bytes("бръмчило,N(село)+N\r\n".encode("cp1251"))
    assert not call("analyze", word="бръмчилата")["readings"][0]["guessed"]
    call("entries/save", entry=ENTRY)
    assert (files / LEXICON).read_bytes() == f"бръмчило,N(село)+N\r\n{ENTRY}\r\n".encode("cp1251")


def test_a_faulty_lexicon_is_reported_until_it_is_mended(call, files):
    (files / LEXICON).write_text("/\nшмръц,N(няма)\n", "utf-8")
    assert call("entries/save", 422, entry=ENTRY)["faults"][0]["line"] == 2
    assert call("analyze", 422, word="вода")["faults"][0]["line"] == 2
    (files / LEXICON).write_text("шмръц,INTJ\n", "utf-8")
    assert call("analyze", word="шмръц")["readings"][0]["lexical"] == "INTJ"


def test_simultaneous_saves_all_land(call, files):
    entries = [f"шмръц{letter},INTJ" for letter in "абв"]
    with ThreadPoolExecutor(3) as pool:
        list(pool.map(lambda entry: call("entries/save", entry=entry), entries))
    assert sorted((files / LEXICON).read_text("utf-8").splitlines()[1:]) == entries


@pytest.mark.parametrize(
    ("entry", "complaint"),
    [
        ("шмръцкач,N(квадрад)+M", "did you mean 'N(квадрат)'"),
        ("шмръцкач,N(сатирик)+M", "does not fit"),
        ("шмръц,INTJ/a\nбум,INTJ", "one line"),
        ("шмръцкачи,шмръцкач.N:p", "not a DELAS line"),
        ("шмръцкaч,N(квадрат)+M", "Latin"),
        ("", "no comma"),
    ],
)
def test_a_bad_entry_is_not_saved(call, files, entry, complaint):
    assert complaint in call("entries/save", 400, entry=entry)["error"]
    assert not list(files.iterdir())


def test_an_edited_type_shows_what_changes(call, files):
    found = call("types/source", name="N(бряг)")
    assert "template masculine" in found["inherited"]
    assert call("types/preview", source=found["source"])["added"] == []
    answer = call("types/preview", source=found["source"] + "  p = lemma +ища\n", lemma="сняг")
    assert [one["text"] for one in answer["added"]] == ["снягища", "снягищата"]
    assert [one["text"] for one in answer["removed"]] == ["снегове", "снеговете"]
    assert not list(files.iterdir())


@pytest.mark.parametrize(
    ("kind", "source", "cause"),
    [
        ("types", "type N(а) : masculine\n  p = lemma ~к/щ", "unknown alternation"),
        ("types", "\ntype N(а) : nothing", "unknown parent"),
        ("types", f"\npos N\n{NEW_TYPE}", "unknown statement 'pos'"),
        ("templates", "form indicative future\n  шще <пиша>", "did you mean 'ще'"),
    ],
)
def test_a_faulty_draft_names_its_line_and_is_not_saved(call, files, kind, source, cause):
    for answer in (
        call(f"{kind}/preview", 422, source=source, lemma="чета"),
        call(f"{kind}/save", 422, source=source),
    ):
        assert ("draft", 2, True) in [
            (fault["file"], fault["line"], cause in fault["cause"]) for fault in answer["faults"]
        ]
    assert not list(files.iterdir())


def test_saved_types_make_a_grammar(call, files, root):
    assert call("types/save", source=NEW_TYPE)["also_declared_in"] == []
    edited = NEW_TYPE.replace("+ища", "+ове")
    call("types/save", source=edited)
    assert call("types/source", name="N(шмръц)")["source"] == edited
    assert cells(call("types/preview", source="type N(бум) : N(шмръц)"))["p"] == ["бумове"]
    grammar = parse_grammar(read_folder(root / "grammars" / "bg") | read_folder(files))
    assert grammar.types["N(шмръц)"].forms("шмръц")["pd"] == ("шмръцовете",)


def test_a_type_that_is_declared_elsewhere_is_pointed_out(call):
    answer = call("types/save", source="type N(бряг) : N(квадрат)")
    assert answer["also_declared_in"] == ["inflection/types/masculine.morph"]


@pytest.mark.parametrize("lemma", ["чета", "усмихвам", "мия се", "съм", "трябва"])
@pytest.mark.parametrize("switches", [{}, {"negative": True, "question": True, "gender": "n"}])
def test_an_unedited_template_previews_as_the_archive_conjugates(call, lemma, switches):
    source = call("templates/source", name="indicative perfect")["source"]
    preview = call("templates/preview", source=source, lemma=lemma, **switches)
    assert tense(preview, "perfect") == tense(call("conjugate", lemma=lemma, **switches), "perfect")


def test_an_edited_template(call, files, root):
    answer = call("templates/preview", source=NEW_FUTURE, lemma="мия", reflexive=True)
    assert tense(answer, "future")[3] == "ще да се мием"
    call("templates/save", source=NEW_FUTURE)
    assert call("templates/source", name="indicative future")["source"] == NEW_FUTURE
    saved, grammar = (files / "templates.txt").read_text("utf-8"), read_folder(root / "grammars/bg")
    old = re.search(r"form indicative future\n(  .*\n)+", grammar["verbs/templates.rules"])[0]
    assert saved == grammar["verbs/templates.rules"].replace(old, NEW_FUTURE)
    assert read_verbs(RuleBook({**grammar, "verbs/templates.rules": saved})).templates


def test_nothing_is_saved_without_a_named_file(flask):
    call = caller_for()
    assert "--lexicon FILE" in call("entries/save", 400, entry=ENTRY)["error"]
    assert "--types FILE" in call("types/save", 400, source=NEW_TYPE)["error"]
    assert "--templates FILE" in call("templates/save", 400, source=NEW_FUTURE)["error"]


def test_another_language(flask, german_far):
    call = caller_for(archive=str(german_far))
    lemma = next(fstmorph.load(german_far)._dictionary.lexicon.lemmas())
    assert call("analyze", word=lemma)["paradigms"][0]["lemma"] == lemma
    assert "no compound verb forms" in call("conjugate", 400, lemma=lemma)["error"]


@pytest.mark.parametrize(
    ("route", "fields", "complaint"),
    [
        ("analyze", {}, "'word' is missing"),
        ("analyze", {"word": 5}, "must be a string"),
        ("analyze", {"wrod": "а"}, "did you mean 'word'"),
        ("analyze", {"word": "а" * 1001}, "at most 1,000"),
        ("analyze", {"word": "\ud800"}, "not valid Unicode"),
        ("tag", {"text": "а " * 25_001}, "at most 50,000"),
        ("suggest", {"word": "шмръц", "forms": [1]}, "a list of strings"),
        ("conjugate", {"lemma": "мия", "negative": "no"}, "true or false"),
        ("conjugate", {"lemma": "мия", "voice": "middle"}, "valid: active passive"),
        ("entries/save", {"entry": ENTRY, "file": "other.dic"}, "unknown field 'file'"),
    ],
)
def test_bad_fields(call, route, fields, complaint):
    assert complaint in call(route, 400, **fields)["error"]


@pytest.mark.parametrize("body", [b"", b"[]", b"{", b"\xff", b"[" * 100_000], ids=range(5))
def test_a_body_that_is_no_object(app, body):
    response = app.test_client().post("/api/v1/tag", data=body, content_type="application/json")
    assert (response.status_code, response.json) == (
        400,
        {"error": "the body must be a JSON object"},
    )


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "site.example"}, 403),
        ({"Host": "localhost.example:8359"}, 403),
        ({"Host": "site.example", "Origin": "http://site.example"}, 403),
        ({"Origin": "http://site.example"}, 403),
        ({"Origin": "null"}, 403),
        ({"Host": "localhost:8359", "Origin": "http://localhost:8000"}, 403),
        ({"Host": "localhost:8359", "Origin": "http://localhost:8359"}, 200),
    ],
)
def test_host_and_origin(app, files, headers, status):
    client = app.test_client()
    assert client.get("/", headers=headers).status_code == status
    response = client.post("/api/v1/entries/save", json={"entry": ENTRY}, headers=headers)
    assert response.status_code == status
    assert (files / LEXICON).exists() == (status == 200)


def test_only_json_posts_are_calls(app, files):
    client, route = app.test_client(), "/api/v1/entries/save"
    body = f'{{"entry": "{ENTRY}"}}'
    assert client.post(route, data=body, content_type="text/plain").status_code == 415
    assert client.get(route).status_code == 405
    assert client.get("/static/../app.py").status_code == 404
    assert not list(files.iterdir())


def test_the_page_loads_nothing_from_elsewhere(app, root):
    policy = app.test_client().get("/").headers["Content-Security-Policy"]
    assert policy.startswith("default-src 'self';")
    for name, text in read_folder(root / "fstmorph" / "web" / "static").items():
        assert not re.search(r"https?://(?!www\.w3\.org/2000/svg)|innerHTML", text), name


def test_every_route_is_documented(app, root):
    page = (root / "docs" / "workbench.md").read_text("utf-8")
    routes = [rule.rule for rule in app.url_map.iter_rules() if rule.rule.startswith("/api/")]
    assert routes
    assert [one for one in routes if f"| `{one.removeprefix('/api/v1/')}`" not in page] == []


def test_phrases_and_numbers(call):
    assert call("inflect", word="новата книга", features="p") == {
        "word": "новата книга",
        "lemma": "нова книга",
        "forms": ["новите книги"],
    }
    assert call("agree", count="5", word="нов файл") == {"text": "нови файла"}
    assert call("number", number="2", noun="книга") == {"digits": "2", "words": "две книги"}
    assert call("number", number="шейсет", ordinal=True)["words"] == "шестдесети"
    assert "not a number" in call("number", 400, number="стол")["error"]


@pytest.mark.parametrize(
    ("written", "lemma"), [("ще я боли", "боли ме"), ("вали", "вали"), ("недейте", "недей")]
)
def test_a_verb_is_found_as_it_is_cited(call, written, lemma):
    assert call("conjugate", lemma=written)["lemma"] == lemma


def test_a_paradigm_has_its_aspect_partners(call):
    [verb] = call("analyze", word="прочетох")["paradigms"]
    assert verb["aspect_partners"] == ["прочитам", "чета"]
    assert call("analyze", word="гърците")["paradigms"][0]["aspect_partners"] == []
