import os
import random
from pathlib import Path

import pytest

SIGNS = [*"\\,.+:/=()[]!$*~%^#\"'; \t\n-LRCD<>?|@01ая\u0301\u2028\ufeff\U0001f600", "  ", "\n  "]


class Fuzzer(random.Random):
    """Seeded damage. FUZZ_ROUNDS multiplies the length of a run, and FUZZ_SEED varies it."""

    def rounds(self, usual):
        return range(usual * int(os.environ.get("FUZZ_ROUNDS", "1")))

    def text(self, text):
        for _ in range(self.randint(1, 3)):
            start, other = self.randint(0, len(text)), self.randint(0, len(text))
            new = self.choice(["", self.choice(SIGNS), text[other : other + self.randint(1, 12)]])
            text = text[:start] + new + text[start + self.choice([0, 0, 1, 1, 6]) :]
        return text

    def fields(self, data):
        """Overwrite some 32-bit fields with small numbers, other fields, extremes and noise."""
        data = bytearray(data)
        places = range(0, len(data) - 3, 4)
        for _ in range(self.choice([0, 1, 2, 5, 30]) if places else 0):
            place, other = self.choice(places), self.choice(places)
            old = int.from_bytes(data[place : place + 4], "little")
            extreme = self.choice([0x7FFFFFFF, 0x80000000, 0xFFFFFFFF, 0x7F800000, 0x7FC00000])
            label = self.randint(1, 4) << 24 | self.choice([0, 1, 40, 0xFFFFFF])
            copied = int.from_bytes(data[other : other + 4], "little")
            small, noise = self.randrange(200), self.getrandbits(32)
            new = self.choice([small, old + 1, old - 1, copied, extreme, label, noise])
            data[place : place + 4] = (new % 2**32).to_bytes(4, "little")
        return bytes(data)


@pytest.fixture
def fuzzer():
    return Fuzzer(int(os.environ.get("FUZZ_SEED", "1")))


@pytest.fixture(scope="session")
def toy():
    return Path(__file__).parents[1] / "data" / "format-1"
