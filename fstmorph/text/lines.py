"""Tell the last line of a heading, an item or a message from a line that was wrapped."""

from __future__ import annotations

from functools import partial

from fstmorph.text.abbreviations import Role
from fstmorph.text.characters import DASHES, OPENING, STOPS, first_word, plain
from fstmorph.text.items import Items
from fstmorph.text.line_widths import NARROW, Widths, measure
from fstmorph.text.paragraph import Paragraph
from fstmorph.text.word_clues import Clues

_LINKS = frozenset([",", "/", "&", "+", "=", "№", "§"]) | OPENING | DASHES
_LONGEST_PARENTHESIS = 40


class LineEnds:
    """`first` is the token at which the sentence began, and `last` the one that ends the line."""

    def __init__(self, clues: Clues, items: Items) -> None:
        self._clues = clues
        self._items = items

    def end_sentence(self, paragraph: Paragraph, first: int, last: int) -> bool:
        clues, forms = self._clues, paragraph.tokens.forms
        word, following = forms[last], forms[last + 1]
        body = self._items.end_of_opening(forms, first)
        if last in paragraph.bullets:
            return True
        if body > last or self._leads_on(forms, first, last):
            return False
        is_unfinished = word in _LINKS or clues.is_unfinished(word)
        if self._items.end_of_opening(forms, last + 1) > last + 1:
            joins_items = body > first and (word == "," or clues.is_a("conjunction", word))
            return joins_items or not is_unfinished
        is_whole_line = paragraph.is_whole_line(first, last)
        are_messages = is_whole_line and _is_speaker(forms, body) and _is_speaker(forms, last + 1)
        if are_messages or last in paragraph.smileys:
            return True
        if is_unfinished and not is_whole_line and following not in DASHES:
            return False
        widths = measure(paragraph, first, last, partial(self._may_open, forms))
        if following in DASHES and self._dash_opens_item(paragraph, first, last, widths):
            return True
        if word == "," and is_whole_line and widths.has_room and self._opens(forms, last + 1):
            return True
        if is_unfinished or following[0] in ",;:)" or clues.belong_together(word, following):
            return False
        opener = forms[first_word(forms, last + 1)]
        # Among capitals, one more says nothing.
        is_shouted = word.isupper() and opener.isupper() and clues.is_common(opener)
        if opener[0].isupper() and not is_shouted:
            line = forms[body : last + 1] if is_whole_line else []
            if len(line) > 1 and "".join(line).isupper() and not opener.isupper():
                return True
            return self._before_capital(paragraph, first, last, widths)
        return is_whole_line and self._before_small(forms, body, last, widths)

    def _may_open(self, forms: list[str], start: int) -> bool:
        clues, word = self._clues, forms[start]
        is_plain_noun = word.istitle() and clues.is_common(word) and not clues.opens_name(word)
        return is_plain_noun or self._opens(forms, start)

    def _opens(self, forms: list[str], start: int) -> bool:
        """Whether the line that starts here can only open a sentence."""
        clues, word = self._clues, forms[start]
        if word[0].isupper() and clues.opens_sentence(word):
            return not clues.is_polite(word)
        return self._items.end_of_marker(forms, start) > start

    def _dash_opens_item(self, paragraph: Paragraph, first: int, last: int, widths: Widths) -> bool:
        forms = paragraph.tokens.forms
        is_item = forms[first] in DASHES or not widths.has_stop
        is_whole_line = paragraph.is_whole_line(first, last)
        return forms[last] in (":", ";") or (is_item and is_whole_line and widths.is_short)

    def _before_small(self, forms: list[str], first: int, last: int, widths: Widths) -> bool:
        """After the first line of a sentence, before a small letter or a digit."""
        start, following = forms[first_word(forms, first)][0], forms[last + 1][0]
        if following.isdigit():
            is_table = start.isdigit() or forms[last] == ":"
            if widths.is_short and (is_table or not widths.has_stop):
                return True
            return widths.is_ragged and widths.widest >= NARROW
        if start.islower():
            return widths.is_short or (widths.is_ragged and not widths.has_stop)
        is_list = widths.more_lines > 1 or not start.isalpha() or forms[last] == ":"
        return (is_list or forms[last].isupper()) and widths.is_short and not widths.has_stop

    def _before_capital(self, paragraph: Paragraph, first: int, last: int, widths: Widths) -> bool:
        clues, forms = self._clues, paragraph.tokens.forms
        opening = first_word(forms, last + 1)
        word = forms[opening]
        # After a quote or a bracket, the capital may be a title's.
        is_bare = opening == last + 1 or forms[last + 1] in DASHES
        if is_bare and self._opens(forms, opening):
            is_titled = last > first and forms[last].istitle() and clues.opens_sentence(forms[last])
            return widths.is_short or not is_titled
        if widths.has_room and widths.widest >= NARROW:
            return True
        is_common = is_bare and clues.is_common(word) and not clues.opens_name(word)
        is_whole_line = paragraph.is_whole_line(first, last)
        if not widths.is_short:
            is_heading = (is_common and clues.is_a("noun", word)) or widths.is_ragged
            return is_whole_line and is_heading and widths.own >= NARROW
        if not widths.has_stop or (is_common and (widths.has_room or is_whole_line)):
            return True
        if not is_whole_line or (
            clues.is_a("given_name", forms[last]) and clues.is_a("surname", word)
        ):
            return False
        has_verb = any(map(clues.may_be_predicate, forms[first : last + 1]))
        return (widths.has_room or widths.own < NARROW // 2) and not has_verb

    def _leads_on(self, forms: list[str], first: int, last: int) -> bool:
        """Whether the line ends inside brackets, or in an abbreviation such as a title."""
        recent = forms[max(first, last - _LONGEST_PARENTHESIS) : last + 1]
        if recent.count("(") > recent.count(")") and _closes_before_stop(forms, last + 1):
            return True
        if len(forms[last]) < 2 or forms[last][-1] != ".":
            return False
        role = self._clues.abbreviations.role(plain(forms[last])[:-1]) or Role.NONE
        if role & (Role.UNIT | Role.TRAILING):
            before = forms[last - 1][-1] if last > first else ""
            may_lead = role & (Role.UNIT | Role.LEADING) or forms[last + 1].isdigit()
            return (
                bool(may_lead) and role != Role.TRAILING and not (before.isdigit() or before == ".")
            )
        return bool(role & (Role.LEADING | Role.NUMBERING))


def _closes_before_stop(forms: list[str], start: int) -> bool:
    ahead = forms[start : start + _LONGEST_PARENTHESIS]
    return next((form for form in ahead if form == ")" or form[0] in STOPS), "") == ")"


def _is_speaker(forms: list[str], start: int) -> bool:
    """Whether a label of a word or two, with its colon, stands here."""
    label = forms[start : start + 3]
    return ":" in label[1:] and all(word[0].isalpha() for word in label[: label.index(":")])
