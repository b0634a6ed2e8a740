"""The page in headless Chromium, driven as a user would drive it."""

import pytest

pytest.importorskip("selenium", reason="selenium is not installed")

from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

MARKUP = "<img src=x onerror=alert(1)>"


class Page:
    def __init__(self, browser, address):
        self.browser = browser
        self.address = address

    def open(self, view, width=1100):
        size = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False}
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
        self.browser.get("about:blank")
        self.browser.get(f"{self.address}#{view}")
        self.find("section:not([hidden])")

    def until(self, condition):
        return WebDriverWait(self.browser, 60, 0.05).until(lambda _: condition())

    def find(self, selector):
        return self.until(lambda: self.browser.find_element("css selector", selector))

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)"
        return self.browser.execute_script(script, selector)

    def shows(self, selector, text):
        self.until(lambda: any(text in shown for shown in self.texts(selector)))

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()


@pytest.fixture
def page(chromium, address, files):
    yield Page(chromium, address)
    # The API's refusals are logged as network errors, and are expected.
    assert [
        entry for entry in chromium.get_log("browser") if "/api/v1/" not in entry["message"]
    ] == []


def test_look_up_by_keyboard(page):
    page.open("word")
    page.press("бреговете", Keys.ENTER)
    page.shows(".readings", "N+M:pd")
    assert page.texts(".asked") == ["бреговете"]
    assert set(page.texts(".form mark")) == {"я", "е"}
    page.find(".examples a").send_keys("/")
    page.press("щях да чета", Keys.ENTER)
    page.shows(".result", "future in past")
    page.browser.back()
    page.shows(".asked", "бреговете")


def test_a_click_applies_a_correction(page):
    page.open("proof")
    # An emoji is two units to JavaScript and one to Python.
    typed = f"😀 {MARKUP} Говорих с учителят два часове."
    field = page.find("#proof-view textarea")
    page.browser.execute_script("arguments[0].value = arguments[1]", field, typed)
    page.find("#proof-view .primary").click()
    page.until(lambda: page.texts(".flaw") == ["учителят", "часове"])
    assert page.texts(".checked") == [typed]
    page.find(".flaw").click()
    page.until(lambda: page.texts(".flaw") == ["часове"])
    page.find(".choices button").click()
    page.shows("#proof-view .result", "No errors")
    assert field.get_attribute("value") == f"😀 {MARKUP} Говорих с учителя два часа."


def test_conjugation_switches(page):
    page.open("verb")
    page.press("мия", Keys.ENTER)
    page.shows(".form", "ще мия")
    page.press(Keys.TAB, Keys.TAB, Keys.SPACE)
    page.shows(".form", "ще се мия")
    page.press(Keys.TAB, Keys.SPACE, Keys.TAB, Keys.SPACE)
    page.shows(".form", "няма ли да се мия")
    page.browser.refresh()
    page.shows(".form", "няма ли да се мия")


def test_a_text_shows_its_layers(page):
    page.open("text")
    page.press("Иван Петров ще купи новата книга.", Keys.TAB, Keys.ENTER)
    page.shows(".summary", "Entities 1")
    assert page.texts(".token.entity .text") == ["Иван", "Петров"]
    assert page.texts(".phrase.verb .text") == ["ще", "купи"]
    assert page.texts(".phrase.chunk .text")[-2:] == ["новата", "книга"]
    page.press(Keys.TAB, Keys.TAB, Keys.RIGHT * 3)
    page.shows(".details h2", "купи")
    page.shows(".details", "indicative, future, active, 3s")


def test_an_unknown_word_is_added_from_the_text(page, files):
    page.open("text")
    page.press("Видях шмръцкачите, но шмръцкачът спеше.", Keys.TAB, Keys.ENTER)
    page.find(".token.unknown").click()
    page.shows(".suggestion", "In the text: шмръцкачите, шмръцкачът")
    assert len(page.texts(".suggestion")) > 1
    assert page.texts(".suggestion .differs")
    line = page.find(".suggestion input")
    line.clear()
    line.send_keys("шмръцкач,N(сатирик)+M", Keys.ENTER)
    page.shows(".suggestion .error", "does not fit")
    line.clear()
    line.send_keys("шмръцкач,N(квадрат)+M+H")
    page.shows(".suggestion:first-child .form", "шмръцкачо")
    line.send_keys(Keys.ENTER)
    page.shows(".summary", "Unknown words 0")
    assert "шмръцкачите" in page.find(".token:focus").text
    assert (files / "моите думи.dic").read_text("utf-8").endswith("шмръцкач,N(квадрат)+M+H\n")


def test_a_type_is_tried_before_it_is_saved(page, files):
    page.open("word?word=сняг")
    page.find(".links a").click()
    page.shows("#type-view .form", "снегове")
    draft = page.find("#type-view textarea")
    draft.send_keys("  p = lemma ~няма")
    page.shows("#type-view .error", "unknown alternation")
    draft.send_keys(Keys.BACKSPACE * 5, "+ища")
    page.shows("#type-view .differs", "снягищата")
    assert not list(files.iterdir())
    page.find("#type-view [name=save]").click()
    page.shows("#notice", "Saved to mine.morph")
    assert "p = lemma +ища" in (files / "mine.morph").read_text("utf-8")


def test_a_template_is_tried_before_it_is_saved(page, files):
    page.open("template")
    page.shows("#template-view .form", "ще чета")
    Select(page.find("#template-view [name=name]")).select_by_value("conditional present")
    page.shows("#template-view .form", "бихме")
    page.find("#template-view textarea").send_keys("  да бих <писал>")
    page.shows("#template-view .form", "да бихме чели")
    assert not list(files.iterdir())
    page.find("#template-view [name=save]").click()
    page.shows("#notice", "Saved to templates.txt")
    assert "  да бих <писал>\n" in (files / "templates.txt").read_text("utf-8")


def test_markup_is_shown_as_text(page, files):
    (files / "моите думи.dic").write_text("<i>шмръц</i>,INTJ\n", "utf-8")
    page.open("word?word=<i>шмръц</i>")
    page.shows(".form", "<i>шмръц</i>")
    assert not page.texts("main i")
    page.browser.get(f"{page.address}#verb?lemma={MARKUP.replace('=', '%3D')}")
    page.shows(".error", MARKUP)
    page.browser.get(f"{page.address}#text")
    page.find("#text-view:not([hidden]) textarea").send_keys(MARKUP, Keys.TAB, Keys.ENTER)
    page.shows(".token", "onerror")
    assert not page.texts("main img")


@pytest.mark.parametrize("view", ["word?word=противопоставям", "verb?lemma=чета", "type"])
def test_it_fits_a_phone(page, view):
    page.open(view, width=360)
    page.find("section:not([hidden]) .form")
    assert page.browser.execute_script("return document.documentElement.scrollWidth") <= 360


def test_a_phrase_is_inflected_and_counted(page):
    page.open("phrase", width=380)
    page.press("нов файл", Keys.TAB, Keys.TAB, "pd", Keys.ENTER)
    page.shows(".result h2", "новите файлове")
    page.open("phrase?word=нов файл&number=21")
    page.shows(".result h2", "двадесет и един нов файл")
    page.shows(".result h2", "21 нови файла")


def test_a_verb_links_to_its_aspect_partners(page):
    page.open("word?word=прочетох")
    page.shows(".partners", "Other aspect: прочитам, чета")
    page.find(".partners a").click()
    page.shows(".partners", "Other aspect: прочета")
