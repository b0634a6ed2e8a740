import gc
import itertools
import sys
import threading
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import fstmorph

WORDS = ["гърците", "ДЕЦАТА", "четох", "шмръцките", "45-ия", "евролидерите", "Южният парк", "?"]


def test_look_ups_leave_nothing_behind(bg):
    invented = map("".join, itertools.product("абвгдезиклмнопрст", repeat=6))

    def look_up(count):
        for word, new in zip(itertools.cycle(WORDS[:3]), itertools.islice(invented, count)):
            bg.analyze(word), bg.lemmatize(word), bg.analyze(new), bg.generate("чета", "R1s")
        for _ in range(count // 50):
            bg.paradigm("чета")
        gc.collect()
        return tracemalloc.get_traced_memory()[0]

    look_up(100)
    tracemalloc.start()
    try:
        settled = look_up(100)
        assert look_up(5000) - settled < 5000
    finally:
        tracemalloc.stop()


def test_eight_threads_on_a_new_object_agree(write):
    path, start = write("a.dic", "шмръцка,N(жена)+F"), threading.Barrier(8)

    def answers(morphology):
        readings = [(a, a.upos, a.msd) for word in WORDS * 5 for a in morphology.analyze(word)]
        tokens = [t.analysis for s in morphology.tag(" ".join(WORDS)) for t in s.tokens]
        return readings, tokens, morphology.generate("грък", "pd"), morphology.conjugate("уча")

    def racing(morphology):
        start.wait()
        return answers(morphology)

    expected, interval = answers(fstmorph.load(extra=path)), sys.getswitchinterval()
    sys.setswitchinterval(1e-4)
    try:
        with ThreadPoolExecutor(8) as pool:
            assert list(pool.map(racing, [fstmorph.load(extra=path)] * 8)) == [expected] * 8
    finally:
        sys.setswitchinterval(interval)
