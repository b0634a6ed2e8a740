from benchmarks.guesser import measure


def test_accuracy_on_lemmas_held_out_of_training(tmp_path):
    """Trained on a quarter of the lexicon, to be quick; the floors allow for that."""
    figures = measure(tmp_path, keep_one_in=4)["weighted"]
    assert figures["part of speech"] >= 80
    assert figures["gender"] >= 85
    assert figures["article"] >= 90
    assert figures["lemma"] >= 78
