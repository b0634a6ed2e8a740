"""Compare our cardinals with those of Unicode CLDR's rules, and sort the differences by cause.

python -m benchmarks.cldr_numbers common/rbnf/bg.xml
"""

from __future__ import annotations

import argparse
import random
import re
from collections import Counter
from xml.etree import ElementTree

import fstmorph

# CLDR's sets of rules, each with the features that ask for the same from us. Its feminine set has
# the neuter's words, and is what it counts with.
RULE_SETS = {"spellout-cardinal-masculine": "m", "spellout-cardinal-feminine": "n"}
EVERY_NUMBER_BELOW, SAMPLED, MOST_DIGITS = 10_000, 10_000, 12

Rules = dict[str, dict[int, str]]


def read_rules(path: str) -> Rules:
    return {
        rule_set.attrib["type"]: {
            int(rule.attrib["value"]): (rule.text or "").removesuffix(";")
            for rule in rule_set
            if rule.attrib["value"].isdigit()
        }
        for rule_set in ElementTree.parse(path).iter("ruleset")
    }


def spell(rules: Rules, name: str, number: int) -> str:
    """By the part of CLDR's notation that its Bulgarian cardinals use."""
    base = max(value for value in rules[name] if value <= number)
    quotient, rest = divmod(number, 10 ** (len(str(base)) - 1))
    text = re.sub(r"\[(.*)\]", r"\1" if rest else "", rules[name][base])
    text = re.sub("=%(.*)=", lambda found: spell(rules, found[1], number), text)
    text = re.sub("←%(.*)←", lambda found: spell(rules, found[1], quotient), text)
    return re.sub("→→", lambda _: spell(rules, name, rest), text)


def cause(ours: str, theirs: str) -> str:
    mended = theirs.replace("едно хиляди", "една хиляди")
    # CLDR has и only between tens and units.
    without_and = re.sub(r"(?<!десет) и ", " ", ours)
    if ours == theirs:
        return "the same"
    if without_and == theirs:
        return "CLDR lacks и after a hundred or a larger word"
    if without_and == mended:
        return "CLDR has едно хиляди for една хиляди"
    return "unexplained"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rules", help="CLDR's file of Bulgarian number rules")
    rules, bg, rng = read_rules(parser.parse_args().rules), fstmorph.load(), random.Random(1)
    sampled = (rng.randrange(10 ** rng.randint(5, MOST_DIGITS)) for _ in range(SAMPLED))
    numbers = [*range(EVERY_NUMBER_BELOW), *sampled, 10**MOST_DIGITS]
    counts: Counter[str] = Counter()
    examples = {}
    for name, features in RULE_SETS.items():
        for number in numbers:
            ours, theirs = bg.spell_number(number, features=features), spell(rules, name, number)
            counts[cause(ours, theirs)] += 1
            examples.setdefault(cause(ours, theirs), f"{ours} / {theirs}")
            counts["CLDR's wording is read back"] += bg.read_number(theirs) == number
    print(f"{len(numbers) * len(RULE_SETS):7,} cardinals")
    for kind, count in counts.most_common():
        print(f"{count:7,} {kind}", examples.get(kind, ""), sep="    ")


if __name__ == "__main__":
    main()
