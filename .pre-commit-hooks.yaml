# Both run the `regreen` that is on the PATH, with the options of the nearest regreen.toml.
- id: regreen-fmt
  name: regreen fmt
  description: Format Markdown without changing what it means
  entry: regreen fmt
  language: system
  files: (?i)\.(md|markdown|qmd)$
  require_serial: true
- id: regreen-fmt-check
  name: regreen fmt --check
  description: Fail if Markdown would be reformatted
  entry: regreen fmt --check
  language: system
  files: (?i)\.(md|markdown|qmd)$
  require_serial: true
