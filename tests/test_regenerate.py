"""One command makes both generated files, and each says what it was made from."""

import shutil
import subprocess
import sys

import fstmorph


def test_the_weights_and_the_model_are_made_together(root, tmp_path, write):
    shutil.copytree(root / "lexicon" / "bg" / "closed", tmp_path / "words")
    (tmp_path / "words" / "generated").mkdir()
    text = write("talk.txt", "Той е там.\nТя не е тук.\n")
    command = [sys.executable, root / "scripts" / "regenerate.py", text]
    subprocess.run([*command, "--lexicon", tmp_path / "words"], check=True, capture_output=True)
    model, weights = (tmp_path / "words" / "generated" / x for x in ("model.tsv", "corpus.weights"))
    for path in (model, weights):
        assert "from talk.txt, 7 words, SHA-256 " in path.read_text("utf-8").splitlines()[3]
    fstmorph.compile(tmp_path / "words", tmp_path / "a.far")
    [sentence] = fstmorph.load(tmp_path / "a.far", model=model).tag("Той е тук.")
    assert [token.upos for token in sentence.tokens] == ["PRON", "AUX", "ADV", "PUNCT"]
