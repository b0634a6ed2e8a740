import pytest


@pytest.mark.parametrize(
    ("arguments", "printed"),
    [
        (("inflect", "нов филм", "d"), "новия филм\nновият филм\n"),
        (("agree", "2,5", "литър"), "литра\n"),
        (("agree", "-1", "градуса"), "градус\n"),
        (("number", "21", "стол"), "двадесет и един стол\n"),
        (("number", "1 000"), "хиляда\n"),
        (("number", "103", "--ordinal", "--features", "sfd"), "сто и третата\n"),
        (("number", "двайсет и две"), "22\n"),
        (("number", "двайсет и две", "ученик"), "двадесет и двама ученици\n"),
    ],
)
def test_output(command, arguments, printed):
    assert tuple(command(*arguments)) == (0, printed, "")


def test_piped_lines_keep_their_places(command):
    outcome = command("inflect", "-", "pd", stdin="нова книга\n\nбързо\tде\nстол\n".encode())
    assert outcome.out == "новите книги\n\n\nстоловете\n"
    assert outcome.err == "бързо\tде has no form pd\n"
    assert command("agree", "2", "-", stdin="стол\nкнига\n".encode()).out == "стола\nкниги\n"


def test_what_is_no_number_is_named_with_its_line(command):
    assert tuple(command("number", "-", stdin="7\nстол\n".encode())) == (
        1,
        "седем\n",
        "<stdin>:2: 'стол' is not a number\n",
    )
    assert command("agree", "много", "стол").status == 2


def test_a_plural_is_shown_once_and_a_pronoun_in_every_person(command):
    table = command("conjugate", "поканя", "--tense", "present", "--voice", "passive").out
    assert "  2p  поканени сте\n" in table
    assert "боли го  боли я  боли го" in command("conjugate", "боли ме", "--tense", "present").out
