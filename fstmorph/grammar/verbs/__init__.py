"""The templates of compound verb forms, and the rows that follow from them."""
