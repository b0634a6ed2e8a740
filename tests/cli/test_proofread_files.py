import json

import pytest

TEXT = "Всичко е наред.\nГоворих с учителят и й дадох кнга.\n"
MARKDOWN = """---
title: кнга
---
# Заглавие

Пуснете `кнга` и вижте [това](../кнга.md "кнга") или <https://пример.бг/кнга>.

```sh
echo кнга
```

    кнга

- Първо

    Тук има грешга.

<!-- кнга -->
[връзка]: /кнга
"""


def test_findings_are_printed_as_linters_do(command, write):
    write("a.txt", TEXT)
    outcome = command("proofread", "--language", "en", "a.txt")
    assert outcome.status == 1
    first, second, third = outcome.out.splitlines()
    assert first == (
        "a.txt:2:11: учителят → учителя: "
        "Use the short article: this is not the subject. [short_article]"
    )
    assert second.startswith("a.txt:2:22: й → ѝ: ") and third.startswith("a.txt:2:30: кнга → книга")


def test_a_clean_text_is_quiet(command):
    assert command("proofread", stdin="Всичко е наред.".encode()) == (0, "", "")


def test_json_lines(command):
    outcome = command("proofread", "--format", "jsonl", stdin=TEXT.encode())
    records = list(map(json.loads, outcome.out.splitlines()))
    assert [(x["line"], x["column"], x["rule"], x["certain"]) for x in records] == [
        (2, 11, "short_article", True),
        (2, 22, "spelling", True),
        (2, 30, "spelling", False),
    ]
    assert all(TEXT[x["start"] : x["end"]] == x["text"] and x["version"] == 1 for x in records)


@pytest.mark.parametrize(
    "off, left", [("spelling", 1), ("accented_pronoun", 2), ("spelling,short_article", 0)]
)
def test_rules_can_be_turned_off(command, off, left):
    outcome = command("proofread", "--disable", off, stdin=TEXT.encode())
    assert (outcome.status, len(outcome.out.splitlines())) == (bool(left), left)


@pytest.mark.parametrize(
    "arguments, cause",
    [
        (["--disable", "speling"], "did you mean 'spelling'"),
        (["--language", "fr"], "valid: bg en"),
        (["--fix"], "cannot read standard input"),
    ],
)
def test_bad_usage(command, arguments, cause):
    outcome = command("proofread", *arguments)
    assert outcome.status == 2 and cause in outcome.err


def test_a_missing_file_does_not_stop_the_others(command, write):
    write("a.txt", TEXT)
    outcome = command("proofread", "--fix", "gone.txt", "a.txt")
    assert outcome.status == 1 and "gone.txt: cannot read" in outcome.err and "кнга" in outcome.out


def test_code_and_addresses_in_markdown_are_skipped(command, write):
    write("a.md", MARKDOWN)
    assert [line.split()[:2] for line in command("proofread", "a.md").out.splitlines()] == [
        ["a.md:16:13:", "грешга"]
    ]
    assert command("proofread", "--markdown", stdin=MARKDOWN.encode()).out.count("\n") == 1
    assert command("proofread", stdin=MARKDOWN.encode()).out.count("\n") > 4


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
def test_fix_keeps_every_other_byte(command, write, encoding):
    before = "Всичко е наред.\r\nГоворих с учителят два часове и й дадох кнга.\nАз незнам"
    after = before.replace("учителят", "учителя").replace("часове", "часа").replace("нез", "не з")
    path = write("a.txt", before, encoding)
    outcome = command("proofread", "--fix", "a.txt")
    # Windows-1251 has no ѝ, so there that error is only reported.
    after = after if encoding == "cp1251" else after.replace(" й ", " ѝ ")
    assert path.read_bytes() == after.encode(encoding)
    assert (outcome.status, outcome.out.count("\n")) == (1, 1 + (encoding == "cp1251"))


def test_fix_leaves_what_is_doubtful_or_marked_up(command, write):
    text = "Учителя влезе с учи<b>телят</b>. Виж `с учителят`.\n"
    path = write("a.md", text)
    assert command("proofread", "--fix", "a.md").out.count("\n") == 2
    assert path.read_text("utf-8") == text
