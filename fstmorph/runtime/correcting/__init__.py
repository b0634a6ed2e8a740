"""From a misspelt word to the listed words that may have been meant."""
