"""Tags, shells, alternations and the types of single words: what `.morph` files declare."""
