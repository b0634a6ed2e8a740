"""The help lists each command once, under the people who use it."""

import re

from fstmorph.cli import GROUPS


def test_every_command_is_in_one_group(root):
    modules = (root / "fstmorph" / "cli" / "commands").glob("[a-z]*.py")
    assert sorted(" ".join(GROUPS.values()).split()) == sorted(path.stem for path in modules)


def test_the_help_lists_the_commands_under_their_headings(run_command):
    result = run_command("--help")
    assert result.returncode == 0
    assert result.stdout.startswith("usage: fstmorph [-h] [--version] COMMAND ...\n")
    sections = dict(re.findall(r"^(for .*):\n((?: .*\n)+)", result.stdout, re.MULTILINE))
    listed = {
        heading: " ".join(re.findall(r"^  (\w+) +[A-Z]", text, re.MULTILINE))
        for heading, text in sections.items()
    }
    assert listed == GROUPS
    assert max(map(len, result.stdout.splitlines())) < 80


def test_a_command_has_its_own_usage(run_command):
    assert run_command("agree", "--help").stdout.startswith("usage: fstmorph agree [-h]")


def test_a_missing_or_unknown_command_is_bad_usage(run_command):
    missing, unknown = run_command(), run_command("analyse")
    assert (missing.returncode, unknown.returncode) == (2, 2)
    assert "required: COMMAND" in missing.stderr
    assert "invalid choice" in unknown.stderr and "analyze" in unknown.stderr
