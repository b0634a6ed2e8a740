"""Reading and writing files: text in any encoding, DELA, CoNLL-U and OpenFst archives."""
