# The manual as a site. `zensical serve` shows it, and `zensical build --strict` writes it to site/.
site_name: fstmorph
site_description: Bulgarian morphological analysis and generation
use_directory_urls: false

theme:
  # Web fonts would be loaded from the network.
  font: false
  features:
    - content.code.copy
    - navigation.footer
    - navigation.sections
    - search.highlight

markdown_extensions:
  - tables
  - toc:
      permalink: true
  - pymdownx.highlight
  - pymdownx.superfences

nav:
  - Start:
      - Contents: index.md
      - install.md
      - tutorial.md
      - recipes.md
      - glossary.md
  - Words:
      - analysis.md
      - generation.md
      - numbers.md
      - verbs.md
  - Text:
      - text.md
      - tagger.md
      - proofreading.md
      - scaling.md
  - Other tools:
      - search.md
      - spacy.md
      - hunspell.md
  - Your own words:
      - lexicon.md
      - names.md
      - lexicography.md
      - workbench.md
  - Reference:
      - api.md
      - cli.md
      - bulgarian.md
      - tagsets.md
      - rules.md
      - archive.md
      - limits.md
  - The project:
      - benchmarks.md
      - contributing.md
