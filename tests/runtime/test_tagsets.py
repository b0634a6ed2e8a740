from pathlib import Path

import pytest

from fstmorph.errors import DataError, Error, UsageError
from fstmorph.formats.decoding import read_folder
from fstmorph.rules.book import RuleBook
from fstmorph.rules.facts import Reading
from fstmorph.runtime.tagsets.standard import Tagsets

BULGARIAN = Tagsets(RuleBook(read_folder(Path(__file__).parents[2] / "grammars" / "bg")))

# form lemma lexical code | UPOS | BulTreeBank | MULTEXT-East | UniMorph | features
TABLE = """
гърците грък N+M+H pd | NOUN | Ncmpd | Ncmp-y | N;PL;DEF | Definite=Def Gender=Masc Number=Plur
брегът бряг N+M sl | NOUN | Ncmsf | Ncms-f | N;SG;NOM;DEF | Definite=Def Gender=Masc Number=Sing
брега бряг N+M sh | NOUN | Ncmsh | Ncms-s | N;SG;ACC;DEF | Definite=Def Gender=Masc Number=Sing
стола стол N+M c | NOUN | Ncmt | Ncmt | N;PL | Gender=Masc Number=Count
сестро сестра N+F+H v | NOUN | Ncfs-v | Ncf-v | N;SG;VOC | Case=Voc Gender=Fem Number=Sing
очилата очила N+PT pd | NOUN | Nc-ld | Nc-p-y | N;PL;DEF | Definite=Def Number=Ptan
Варна Варна N+F+PR+GEO s | PROPN | Npfsi | Npfs-n | PROPN;SG;INDF \
| Definite=Ind Gender=Fem Number=Sing
Колева Колев N+MF+H+PR+PERS+SUR sf | PROPN | Hfsi | Npfs-n | PROPN;SG;INDF \
| Definite=Ind Gender=Fem Number=Sing
най-силните силен A+GR pdu | ADJ | A-pd | A---p-y | ADJ;SPRL;PL;DEF \
| Definite=Def Degree=Sup Number=Plur
зимна зимен A sf | ADJ | Afsi | A--fs-n | ADJ;FEM;SG;INDF \
| Definite=Ind Degree=Pos Gender=Fem Number=Sing
пишеха пиша V+IPF+T C3p | VERB | Vpitf-m3p | Vmii3p | V;IND;PROG;PST;3;PL \
| Aspect=Imp Mood=Ind Number=Plur Person=3 Tense=Imp VerbForm=Fin Voice=Act
елате дойда V+PF+I Ip | VERB | Vppiz--2p | Vmm-2p | V;IMP;2;PL \
| Aspect=Perf Mood=Imp Number=Plur Person=2 VerbForm=Fin
прочела прочета V+PF+T Esf | VERB | Vpptcao-sfi | Vmpa-sfa-n | V.PTCP;ACT;PST;FEM;SG;INDF \
| Aspect=Perf Definite=Ind Gender=Fem Number=Sing Tense=Past VerbForm=Part Voice=Act
чутият чуя V+PF+T Psml | ADJ | Vpptcv--smf | Vmps-smp-f | V.PTCP;PASS;PST;MASC;SG;DEF;NOM \
| Aspect=Perf Definite=Def Degree=Pos Gender=Masc Number=Sing VerbForm=Part Voice=Pass
пишейки пиша V+IPF+T G | ADV | Vpitg | Vmg | V.CVB |
писането пиша V+IPF+T Nsd | NOUN | Ncnsd | Ncns-y | V.MSDR;NEUT;SG;DEF \
| Definite=Def Gender=Neut Number=Sing
бяхме съм V+IPF+I+AUX C1p | AUX | Vxitf-t1p | Vaii1p | V;IND;PROG;PST;1;PL \
| Aspect=Imp Mood=Ind Number=Plur Person=1 Tense=Past VerbForm=Fin Voice=Act
ѝ тя PRO+PER 3sfSD | PRON | Ppetds3f | Pp3fsd--y | PRO;3;FEM;SG;DAT \
| Case=Dat Gender=Fem Number=Sing Person=3 PronType=Prs
нейната неин PRO+POS+P3F sfd | DET | Psol-s3fdf | Ps3fs---n--y | PRO;FEM;SG;DEF \
| Definite=Def Gender=Fem Number=Sing Person=3 Poss=Yes PronType=Prs
се се PRO+RFL+ENT SA | PRON | Ppxta | Px---a--yp | PRO;ACC | Case=Acc PronType=Prs Reflex=Yes
какви какъв PRO+INT+ATT p | DET | Pia--p | Pq--p----a | PRO;PL | Number=Plur PronType=Int
петте пет NU+CAR pd | NUM | Mc-pd | Mc-p-ly | NUM;PL;DEF | Definite=Def Number=Plur NumType=Card
по-бързо бързо ADV+MNR+GR k | ADV | Dm | Rg | ADV;CMPR | Degree=Cmp
"""


@pytest.mark.parametrize("row", TABLE.strip().splitlines(), ids=lambda row: row.split()[0])
def test_a_reading_in_every_tagset(row):
    reading, upos, btb, msd, unimorph, feats = (cell.split() for cell in row.split("|"))
    assert [BULGARIAN.tag("upos", Reading(*reading))] == upos
    assert [BULGARIAN.tag("btb", Reading(*reading))] == btb
    assert [BULGARIAN.tag("msd", Reading(*reading))] == msd
    assert [BULGARIAN.tag("unimorph", Reading(*reading))] == unimorph
    assert [
        f"{name}={value}" for name, value in BULGARIAN.feats(Reading(*reading)).items()
    ] == feats


@pytest.mark.parametrize(
    ("lemma", "lexical", "code", "aspect"),
    [
        ("цитирам", "V+DU+T", "R3s", "Imp"),
        ("цитирам", "V+DU+T", "Psm", "Perf"),
        ("изтупвам", "V", "E1s", "Imp"),
        ("тупна", "V", "R1s", "Perf"),
    ],
)
def test_a_verb_without_one_aspect_still_gets_one(lemma, lexical, code, aspect):
    assert BULGARIAN.feats(Reading("", lemma, lexical, code))["Aspect"] == aspect


def test_words_with_one_tag_are_not_confused_by_the_cache():
    tags = [
        BULGARIAN.tag("btb", Reading(word, word, "PC", ""))
        for word in ("дори", "не", "ли", "чак", "Ще")
    ]
    assert tags == ["Te", "Tn", "Ti", "Te", "Tx"]


def test_features_are_read_only():
    with pytest.raises(TypeError):
        BULGARIAN.feats(Reading("стол", "стол", "N+M", "s"))["Number"] = "Plur"


def test_unknown_features_are_refused_with_the_valid_ones():
    BULGARIAN.check_features({"Number": "Plur", "Definite": "Def"})
    with pytest.raises(UsageError, match="Number"):
        BULGARIAN.check_features({"Numbr": "Plur"})
    with pytest.raises(UsageError, match="Plur"):
        BULGARIAN.check_features({"Number": "Dual"})


def test_a_table_for_another_language():
    table = """version 1
filler -
set irregular
  lemma=ox|*man  # a whole word or an ending
slot kind
  @irregular !+PR -> i
slot tag
  N :p!g|d -> Np{kind}{kind}
  * -> X
"""
    tagsets = Tagsets(RuleBook({"tagsets/msd.rules": table}))
    assert tagsets.tag("msd", Reading("firemen", "fireman", "N", "p")) == "Npii"
    assert tagsets.tag("msd", Reading("Newmans", "Newman", "N+PR", "p")) == "Np"
    assert tagsets.tag("msd", Reading("boxes", "box", "N", "p")) == "Np"
    assert tagsets.tag("msd", Reading("oxen's", "ox", "N", "pg")) == "X"
    with pytest.raises(Error, match=r"no tagsets/upos\.rules"):
        tagsets.tag("upos", Reading("ox", "ox", "N", "s"))


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("version 3\nslot tag\n  * -> X", ":1: .*not 3"),
        ("version 1\nslot other\n  * -> X", "needs `slot tag`"),
        ("version 1\nslto tag\n  * -> X", ":2: .*slot"),
        ("version 1\nslot tag\n  N X", ":3: expected"),
        ("version 1\nslot tag\n  N -> {tag}", ":3: .*slot"),
        ("version 1\nslot tag\n  @nouns -> X", ":3: .*nouns"),
        ("version 1\nslot tag\n  lemma= -> X", ":3: .*empty"),
        ("version 1\nslot tag\n  word=ox -> X", ":3: .*word=ox"),
    ],
)
def test_a_faulty_table_is_reported_by_line(table, message):
    with pytest.raises(DataError, match=message):
        Tagsets(RuleBook({"tagsets/upos.rules": table})).tag("upos", Reading("ox", "ox", "N", "s"))
