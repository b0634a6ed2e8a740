import fstmorph


def test_the_export_repeats_no_code_and_compiles_back(command, write, tmp_path):
    fstmorph.compile(write("a.dic", "село,N(село)+N\nг\\.,N(мис)+F+ABBR\n"), tmp_path / "a.far")
    assert command("export", "--format", "unitex", "--archive", "a.far", "-o", "b.dic").status == 0
    lines = (tmp_path / "b.dic").read_text("utf-8").splitlines()
    assert "селата,село.N+N_mark:pd" in lines
    for line in lines:
        codes = line.rpartition(".")[2].partition(":")[0].split("+")
        assert len(set(codes)) == len(codes)
    fstmorph.compile(tmp_path / "b.dic", tmp_path / "b.far", strict=True)
    assert sorted(command("expand", "b.far").out.split()) == sorted(
        command("expand", "a.far").out.split()
    )
