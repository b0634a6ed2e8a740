"""Find a grammar's files by their kind, and hold their statements to what the kind declares."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping

from fstmorph.errors import Error, Fault, LineError, unknown
from fstmorph.rules import version1
from fstmorph.rules.checks import Checks
from fstmorph.rules.conditions import Conditions
from fstmorph.rules.facts import Test
from fstmorph.rules.kinds import SHARED, Kind
from fstmorph.rules.reader import MORPH, Line, Statement, read_statements

VERSIONS = ("1", "2")
TAG_NAME = "name of a tag"


class RuleBook:
    """A grammar's texts by relative path. `folder` goes before the paths in messages."""

    def __init__(
        self, files: Mapping[str, str], folder: str = "", checks: Checks | None = None
    ) -> None:
        self.files = files
        self.folder = folder
        self.checks = checks or Checks()
        paths = {path: path for path in files if version1.current_path(path) == path}
        # A file at an old path was put there on purpose, so it takes the place of the new one.
        paths |= {new: old for old in files if (new := version1.current_path(old)) != old}
        self.paths = dict(sorted(paths.items(), key=lambda pair: pair[1]))
        self._statements: dict[Kind, list[Statement]] = {}

    def paths_of(self, kind: Kind) -> list[str]:
        found = []
        for start, star, end in (name.partition("*") for name in kind.name.split()):
            for name, path in self.paths.items():
                if name.startswith(start) and name.lower().endswith(end) if star else name == start:
                    found.append(path)
        return found

    def name_of(self, path: str) -> str:
        return os.path.join(self.folder, path)

    def open(self, kind: Kind, shared: RuleFile | None = None) -> RuleFile:
        """Files that are opened with one `shared` test readings by the same facts."""
        return RuleFile(self, kind, None if kind is SHARED else shared or self.open(SHARED))

    def statements(self, kind: Kind) -> list[Statement]:
        """The well-formed statements of all the kind's files."""
        if kind not in self._statements:
            for name in () if kind.is_optional else kind.name.split():
                if name not in self.paths:
                    raise Error(f"this grammar has no {name}")
            found = [one for path in self.paths_of(kind) for one in self._read(path)]
            self._statements[kind] = self._shaped(kind, found)
        return self._statements[kind]

    def _read(self, path: str) -> list[Statement]:
        name, faults = self.name_of(path), list[Fault]()
        if version1.is_spelt_as_morph(path):
            found = version1.statements_of(name, self.files[path], faults)
        else:
            found = read_statements(name, self.files[path], faults, path.lower().endswith(MORPH))
        self.checks.report(*faults)
        return found

    def _shaped(self, kind: Kind, statements: list[Statement]) -> list[Statement]:
        blocks = (*kind.blocks, *["set NAME"] * (not kind.name.endswith(MORPH)))
        shapes = {x.split()[0]: x for x in ("version NUMBER", *kind.lines, *kind.run_on, *blocks)}

        def shaped(statement: Statement) -> Statement | None:
            head, body, (keyword,) = statement
            if keyword not in shapes:
                # Version 1 let these two stand, unread, wherever a list could.
                is_harmless = keyword in ("define", "rule") and "list" in shapes
                self.checks.report(head.fault(unknown("statement", keyword, shapes), is_harmless))
                return None
            shape, whole = shapes[keyword], head
            if shape in kind.run_on:
                whole = head._replace(text=" ".join(line.text for line in (head, *body)))
            elif body and shape not in blocks:
                cause = f"`{keyword}` takes no indented lines"
                self.checks.report(head.fault(cause, warning=not kind.is_exact))
            if shape == keyword != head.text:
                self.checks.report(head.fault(f"nothing may follow `{keyword}`", warning=True))
            parts = () if shape == keyword else whole.parts(shape)
            if keyword == "version" and parts[0] not in VERSIONS:
                raise LineError(f"this release reads versions 1 to {VERSIONS[-1]}, not {parts[0]}")
            return Statement(head, body, (keyword, *parts))

        paths = self.paths_of(kind)
        if paths and not any(statement.fields == ("version",) for statement in statements):
            cause = f"`version {VERSIONS[-1]}` is missing"
            is_harmless = all(map(version1.is_spelt_as_morph, paths))
            self.checks.report(Fault(self.name_of(paths[0]), 1, cause, is_harmless))
        return list(filter(None, self.checks.each(statements, shaped)))


class RuleFile(Conditions):
    """The statements of one kind, and the means to read their conditions."""

    def __init__(self, book: RuleBook, kind: Kind, shared: RuleFile | None) -> None:
        super().__init__(book.checks, kind, shared)
        self.statements = book.statements(kind)
        self.each = self.checks.each
        self.fault = Line(book.name_of("".join(book.paths_of(kind)[:1])), 1, "").fault
        self.lists = f"list in {kind.name}"  # the sort of name that its lists have
        self.each(self.of("set"), self._define)
        self.tags = self._tags(shared) if shared and kind.tags else {}
        if self.checks.is_collecting:
            self.each(self.of("set"), lambda statement: self._set(statement.fields[1]))
            self.each(self.of("tag"), lambda statement: self.test(statement.fields[2]))
            self.each(self.of("tag"), lambda one: self.checks.mention(one.fields[1:2], TAG_NAME))
        # Version 1 shipped with a list that no pattern used, and copies of it must stay clean.
        if kind.lists or self._has_version("2"):
            self.each(self.of("list"), lambda one: self.checks.mention(one.fields[1:2], self.lists))
        if kind.lists:
            self.checks.declare(self.lists, kind.lists.split())

    def of(self, *keywords: str) -> list[Statement]:
        """The statements with the first keyword, then those with the second, and so on."""
        return [one for keyword in keywords for one in self.statements if one.fields[0] == keyword]

    def lines(self, keyword: str) -> list[Line]:
        """The indented lines of every block with this keyword."""
        return [line for one in self.of(keyword) for line in one.body]

    def read(self, read: Callable[[Statement], object]) -> None:
        """Pass each of the kind's own statements, in order."""
        self.each([one for one in self.statements if one.fields[0] not in ("version", "set")], read)

    def names(self, tag: str) -> list[str]:
        """The parts of speech, marks or letters that one of the kind's tags stands for."""
        return self.tags[tag].lstrip("+:").split("|")

    def words(self, name: str, *sorts: str) -> list[str]:
        """The entries of every `list` of this name. They are checked, if `sorts` are given."""
        statements = [one for one in self.of("list") if one.fields[1] == name]
        if sorts:
            self.each(statements, lambda one: self.checks.mention(one.fields[2].split(), *sorts))
        return [word for one in statements for word in one.fields[2].split()]

    def any_listed(self, name: str, spell: Callable[[str], str] = str) -> Test:
        """The test for a `list` of conditions, each written without spaces."""
        tests: list[Test] = []
        for statement in (one for one in self.of("list") if one.fields[1] == name):
            with self.checks.at(statement, warning=True):
                tests += map(self.test, map(spell, statement.fields[2].split()))
        return self.terms.any_of(tests)

    def _has_version(self, number: str) -> bool:
        return any(statement.fields[1] == number for statement in self.of("version"))

    def _tags(self, shared: RuleFile) -> dict[str, str]:
        tags = {name: term for _, name, term in (one.fields for one in shared.of("tag"))}
        if not self._has_version("2") or shared._has_version("1"):
            tags = version1.implied_tags() | tags
        if missing := [name for name in self.kind.tags.split() if name not in tags]:
            raise Error(f"{SHARED.name} lacks `tag {missing[0]} = ...`, and these rules need it")
        return tags
